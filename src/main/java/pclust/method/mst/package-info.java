/**
 * CLUMP (Olman, Mao, Wu and Xu, 2009): an exact minimum spanning tree, built in parallel, and the
 * nested clusters that are the valleys of its linear representation.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.method.mst;
