/**
 * How a process was started, and the calls to whichever MPI library goes with that.
 *
 * <p>Internal: not part of the supported API.
 */
package pclust.core.mpi;
