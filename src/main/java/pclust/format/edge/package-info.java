/**
 * What the weights of edges mean, and where parsed edges go.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.format.edge;
