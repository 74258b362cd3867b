/**
 * Saving the graph and the state after each long phase, and resuming from them at any rank count.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.method.checkpoint;
