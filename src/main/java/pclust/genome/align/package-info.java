/**
 * Running an aligner on all pairs of sequences, and keeping its hits.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.genome.align;
