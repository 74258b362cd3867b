/**
 * The commands. Each has a {@link pclust.job.Request}, which holds its options and refuses bad
 * ones, and a {@link pclust.job.Job}, which every rank then runs.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.job;
