package pclust.ortholog;

/**
 * A vertex, on the rank that divides its family.
 *
 * @param subfamily its label at the graph's medium granularity
 * @param selfScore 0 if unknown
 * @param genomes sorted, without repeats
 */
@SuppressWarnings("ArrayRecordComponent")
record Member(long id, long subfamily, double selfScore, int length, int[] genomes) {}
