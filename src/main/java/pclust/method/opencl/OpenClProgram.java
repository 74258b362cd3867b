package pclust.method.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.jocl.CL;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_program;
import pclust.method.shingle.MinHashKernel;

/**
 * {@code minhash.cl}, compiled for a device. A context is costly, so the ranks of a process share
 * one, which lasts as long as the process.
 */
record OpenClProgram(OpenClDevice device, cl_context context, cl_program code) {
  private static final Map<OpenClDevice, OpenClProgram> COMPILED = new HashMap<>();

  static synchronized OpenClProgram of(OpenClDevice device) {
    return COMPILED.computeIfAbsent(device, OpenClProgram::compile);
  }

  private static OpenClProgram compile(OpenClDevice device) {
    cl_device_id[] ids = {device.id()};
    cl_context_properties properties = new cl_context_properties();
    properties.addProperty(CL.CL_CONTEXT_PLATFORM, device.platform());
    cl_context context = CL.clCreateContext(properties, 1, ids, null, null, null);
    String source =
        Uncheck.get(() -> IOUtils.resourceToString("/pclust/method/opencl/minhash.cl", UTF_8));
    cl_program code = CL.clCreateProgramWithSource(context, 1, new String[] {source}, null, null);
    String constants =
        String.format(
            "-D MULTIPLIER_1=0x%xu -D MULTIPLIER_2=0x%xu -D UNSET=0x%x",
            MinHashKernel.MULTIPLIER_1, MinHashKernel.MULTIPLIER_2, MinHashKernel.UNSET);
    CL.clBuildProgram(code, 1, ids, constants, null, null);
    return new OpenClProgram(device, context, code);
  }
}
