/**
 * The proteins of a set of genomes.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.genome.protein;
