/**
 * Graphs of any size with planted families, for benchmarks and tests.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.method.generate;
