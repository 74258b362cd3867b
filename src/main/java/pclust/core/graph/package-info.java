/**
 * One rank's share of a graph and of its names, and how that share is built.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.core.graph;
