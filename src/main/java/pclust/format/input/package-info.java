/**
 * The formats of graphs, and how a file is recognized as one of them.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.format.input;
