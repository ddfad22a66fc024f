/** Vector API kernels. Put this module beside {@code dev.fissure.core}, which finds it; it has no API of its own. */
@org.jspecify.annotations.NullMarked
module dev.fissure.simd {
    requires dev.fissure.core;
    requires jdk.incubator.vector;
    requires static org.jspecify;

    provides dev.fissure.internal.kernel.KernelProvider with
            dev.fissure.internal.simd.VectorKernelProvider;
}
