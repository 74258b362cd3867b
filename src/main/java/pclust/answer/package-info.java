/**
 * The commands that answer questions from a folder of results, and change nothing in it.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.answer;
