/**
 * Fields, separators, numbers and headers, for every reader of a table.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.io.table;
