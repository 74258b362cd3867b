package pclust.genome.ortholog;

/**
 * What is known of a rank's owned vertices, by index. A vertex is a protein, or a group of near
 * copies.
 *
 * @param selfScores the weight of each vertex's hit to itself, or 0 if that is unknown
 * @param lengths in residues
 * @param genomes the sorted numbers of the genomes of each vertex's proteins, repeated for copies
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Genes(double[] selfScores, int[] lengths, int[][] genomes) {}
