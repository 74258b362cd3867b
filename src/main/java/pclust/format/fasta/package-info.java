/**
 * Protein sequences in FASTA files.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.format.fasta;
