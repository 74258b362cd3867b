/**
 * Where a rank keeps whatever grows with the edges: in memory while it fits, and else on disk.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.core.store;
