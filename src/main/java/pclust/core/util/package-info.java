/**
 * Hashing, sorting, packed strings and errors: what every layer needs and no rank shares.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.core.util;
