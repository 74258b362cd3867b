/**
 * The tables of families by genome.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.result.pangenome;
