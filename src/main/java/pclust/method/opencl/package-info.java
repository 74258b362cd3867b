/**
 * The min-hash kernel on an OpenCL device.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.method.opencl;
