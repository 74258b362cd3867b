/**
 * Ranks and what passes between them: Open MPI, ranks as threads, and the bounded exchange.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.core.comm;
