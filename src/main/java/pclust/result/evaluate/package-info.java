/**
 * Scoring and comparing clusterings, and keeping families' numbers from one run to the next.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.result.evaluate;
