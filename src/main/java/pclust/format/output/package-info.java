/**
 * Putting clusters in order, and the output formats.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.format.output;
