/**
 * From cores to families: affinities, sweeps of vertices, a tree of merges and its best cut.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.method.refine;
