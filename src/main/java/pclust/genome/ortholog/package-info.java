/**
 * From families of homologs to orthogroups and the genes of a pangenome, by the genomes of origin.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.genome.ortholog;
