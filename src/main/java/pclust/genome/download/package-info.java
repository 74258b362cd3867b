/**
 * Which of the files that a user has downloaded or annotated are genomes.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.genome.download;
