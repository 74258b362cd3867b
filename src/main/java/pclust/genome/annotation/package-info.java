/**
 * The genes of a genome, from GenBank or GFF3.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.genome.annotation;
