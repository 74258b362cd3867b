/**
 * Folding near copies of a protein into one group, so that only one of them is aligned.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.genome.fold;
