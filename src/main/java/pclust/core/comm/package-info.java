/**
 * Ranks and what passes between them: processes, threads, and the bounded exchange.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.core.comm;
