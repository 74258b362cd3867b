/**
 * Reading the clusterings of PClust and of other programs.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.format.grouping;
