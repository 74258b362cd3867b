/**
 * Files and folders: their compression, and writing them so that they are complete or absent.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.io.file;
