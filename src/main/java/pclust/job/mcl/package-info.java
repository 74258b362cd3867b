/**
 * MCL's arguments and outputs, as its manual describes them.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.job.mcl;
