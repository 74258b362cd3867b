/**
 * Reading a graph from its files, and checking what only all of them show.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.format.reader;
