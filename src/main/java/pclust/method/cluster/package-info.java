/**
 * The clustering methods, each a short list of phases.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.method.cluster;
