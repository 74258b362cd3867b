package pclust.method.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** One OpenCL device, and what its driver says of it. */
record OpenClDevice(cl_platform_id platform, cl_device_id id) {
  /**
   * The GPUs and accelerators of the first platform that has any, or else its other devices. Only
   * one platform counts, since two may offer the same card.
   */
  static List<OpenClDevice> best() {
    CL.setExceptionsEnabled(true);
    cl_platform_id[] platforms = platforms();
    long cards = CL.CL_DEVICE_TYPE_GPU | CL.CL_DEVICE_TYPE_ACCELERATOR;
    for (long type : new long[] {cards, CL.CL_DEVICE_TYPE_CPU}) {
      for (cl_platform_id platform : platforms) {
        List<OpenClDevice> devices = usable(platform, type);
        if (!devices.isEmpty()) {
          return devices;
        }
      }
    }
    return List.of();
  }

  String name() {
    long[] length = new long[1];
    CL.clGetDeviceInfo(id, CL.CL_DEVICE_NAME, 0, null, length);
    byte[] text = new byte[(int) length[0]];
    CL.clGetDeviceInfo(id, CL.CL_DEVICE_NAME, text.length, Pointer.to(text), null);
    return new String(text, UTF_8).trim();
  }

  String describe() {
    long type = longInfo(CL.CL_DEVICE_TYPE);
    String kind = (type & CL.CL_DEVICE_TYPE_GPU) != 0 ? "GPU" : "accelerator";
    return name()
        + (" (" + ((type & CL.CL_DEVICE_TYPE_CPU) != 0 ? "CPU" : kind) + ", ")
        + (computeUnits() + " compute units, " + (memory() >> 20) + " MiB)");
  }

  int computeUnits() {
    return intInfo(CL.CL_DEVICE_MAX_COMPUTE_UNITS);
  }

  /** In bytes. */
  long memory() {
    return longInfo(CL.CL_DEVICE_GLOBAL_MEM_SIZE);
  }

  /** In bytes. */
  long largestBuffer() {
    return longInfo(CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE);
  }

  private static cl_platform_id[] platforms() {
    int[] count = new int[1];
    try {
      CL.clGetPlatformIDs(0, null, count);
    } catch (CLException e) {
      if (e.getStatus() != CL.CL_PLATFORM_NOT_FOUND_KHR) {
        throw e;
      }
    }
    cl_platform_id[] platforms = new cl_platform_id[count[0]];
    if (platforms.length > 0) {
      CL.clGetPlatformIDs(platforms.length, platforms, null);
    }
    return platforms;
  }

  private static List<OpenClDevice> usable(cl_platform_id platform, long type) {
    int[] count = new int[1];
    try {
      CL.clGetDeviceIDs(platform, type, 0, null, count);
    } catch (CLException e) {
      // It has none of this type. Nor may a driver without its hardware hide the other platforms.
      return List.of();
    }
    cl_device_id[] ids = new cl_device_id[count[0]];
    if (ids.length > 0) {
      CL.clGetDeviceIDs(platform, type, ids.length, ids, null);
    }
    return Stream.of(ids)
        .map(id -> new OpenClDevice(platform, id))
        .filter(OpenClDevice::isUsable)
        .toList();
  }

  private boolean isUsable() {
    boolean little = intInfo(CL.CL_DEVICE_ENDIAN_LITTLE) != 0;
    return intInfo(CL.CL_DEVICE_AVAILABLE) != 0
        && intInfo(CL.CL_DEVICE_COMPILER_AVAILABLE) != 0
        && little == ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN);
  }

  private int intInfo(int name) {
    int[] value = new int[1];
    CL.clGetDeviceInfo(id, name, Sizeof.cl_uint, Pointer.to(value), null);
    return value[0];
  }

  private long longInfo(int name) {
    long[] value = new long[1];
    CL.clGetDeviceInfo(id, name, Sizeof.cl_ulong, Pointer.to(value), null);
    return value[0];
  }
}
