/**
 * Self-contained HTML pages, and the bounded digest of a clustering that the report shows.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.result.report;
