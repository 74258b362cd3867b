/**
 * Connected components by rank-local union-find and ghost exchange.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.method.components;
