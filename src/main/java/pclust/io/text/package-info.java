/**
 * Reading the lines of text files, with a stretch for each rank.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.io.text;
