/**
 * The groups of options that several commands share.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.job.option;
