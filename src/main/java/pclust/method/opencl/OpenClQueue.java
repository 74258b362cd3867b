package pclust.method.opencl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;

/** A command queue with its buffers. It takes one batch at a time to the device and back. */
final class OpenClQueue implements AutoCloseable {
  private static final int GROUP_ITEMS = 64;

  /** Enough to fill a GPU. The grid never changes, since a driver may compile for each size. */
  private static final int GROUPS_PER_UNIT = 32;

  private final cl_command_queue queue;
  private final cl_kernel kernel;
  private final long[] group = new long[1];
  private final long[] grid;
  private final Buffer batch;
  private final Buffer answers;

  /** Memory on the device, and pinned memory on the host, which a GPU can copy while it works. */
  private record Buffer(cl_mem device, cl_mem pinned, ByteBuffer host) {
    IntBuffer ints() {
      return host.asIntBuffer();
    }
  }

  /** With room for this many ints each way. */
  @SuppressWarnings("deprecation") // Its successor needs OpenCL 2, which many drivers lack.
  OpenClQueue(OpenClProgram program, int capacity) {
    OpenClDevice device = program.device();
    queue = CL.clCreateCommandQueue(program.context(), device.id(), 0, null);
    kernel = CL.clCreateKernel(program.code(), "min_hash", null);
    CL.clGetKernelWorkGroupInfo(
        kernel, device.id(), CL.CL_KERNEL_WORK_GROUP_SIZE, Sizeof.size_t, Pointer.to(group), null);
    group[0] = Math.min(group[0], GROUP_ITEMS);
    grid = new long[] {group[0] * GROUPS_PER_UNIT * device.computeUnits()};
    batch = allocate(program.context(), CL.CL_MEM_READ_ONLY, capacity);
    answers = allocate(program.context(), CL.CL_MEM_READ_WRITE, capacity);
    CL.clSetKernelArg(kernel, 0, Sizeof.cl_mem, Pointer.to(batch.device()));
    CL.clSetKernelArg(kernel, 1, Sizeof.cl_mem, Pointer.to(answers.device()));
  }

  /** Starts on a batch, and returns without waiting. */
  void start(DeviceBatch work) {
    long sent = (long) work.writeTo(batch.ints()) * Integer.BYTES;
    long received = (long) work.answers() * Integer.BYTES;
    int[] arguments = {work.lists(), work.trials(), work.s()};
    for (int i = 0; i < arguments.length; i++) {
      CL.clSetKernelArg(kernel, 2 + i, Sizeof.cl_int, Pointer.to(new int[] {arguments[i]}));
    }
    CL.clEnqueueWriteBuffer(
        queue, batch.device(), false, 0, sent, Pointer.to(batch.host()), 0, null, null);
    CL.clEnqueueNDRangeKernel(queue, kernel, 1, null, grid, group, 0, null, null);
    CL.clEnqueueReadBuffer(
        queue, answers.device(), false, 0, received, Pointer.to(answers.host()), 0, null, null);
    CL.clFlush(queue);
  }

  /** Waits for the batch's answers, which last until the next start. */
  IntBuffer finish() {
    CL.clFinish(queue);
    return answers.ints();
  }

  @Override
  public void close() {
    for (Buffer buffer : new Buffer[] {batch, answers}) {
      CL.clEnqueueUnmapMemObject(queue, buffer.pinned(), buffer.host(), 0, null, null);
      CL.clFinish(queue);
      CL.clReleaseMemObject(buffer.pinned());
      CL.clReleaseMemObject(buffer.device());
    }
    CL.clReleaseKernel(kernel);
    CL.clReleaseCommandQueue(queue);
  }

  private Buffer allocate(cl_context context, long access, int capacity) {
    long bytes = (long) capacity * Integer.BYTES;
    cl_mem pinned = CL.clCreateBuffer(context, CL.CL_MEM_ALLOC_HOST_PTR, bytes, null, null);
    ByteBuffer host =
        CL.clEnqueueMapBuffer(
            queue, pinned, true, CL.CL_MAP_READ | CL.CL_MAP_WRITE, 0, bytes, 0, null, null, null);
    return new Buffer(
        CL.clCreateBuffer(context, access, bytes, null, null),
        pinned,
        host.order(ByteOrder.nativeOrder()));
  }
}
