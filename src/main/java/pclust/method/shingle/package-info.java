/**
 * Min-hash shingles: weights to copies, the kernels, and the shuffle of tuples by shingle.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.method.shingle;
