package dev.fissure.internal.simd;

import dev.fissure.internal.kernel.KernelChoice;
import dev.fissure.internal.kernel.KernelProvider;
import java.util.Set;

/** Decides whether the vector kernels run. It loads no class of the Vector API until it knows that there is one. */
public final class VectorKernelProvider implements KernelProvider {
    private static final Set<String> X86 = Set.of("amd64", "x86_64");
    private static final int LEAST_WINNING_BITS = 256;

    /** Called by reflection, from {@link KernelChoice}. */
    public VectorKernelProvider() {}

    @Override
    public KernelChoice choose(boolean forced) {
        if (!hasVectorApi()) {
            return KernelChoice.scalar("the JVM was started without --add-modules jdk.incubator.vector");
        }
        int bits = Lanes.BITS;
        if (forced) {
            return new KernelChoice(new VectorKernels(false), bits + " bits, set by -Dfissure.kernel");
        }
        String architecture = System.getProperty("os.arch", "unknown");
        if (!X86.contains(architecture) || bits < LEAST_WINNING_BITS) {
            return KernelChoice.scalar(bits + "-bit vectors on " + architecture + " are not known to be faster");
        }
        if (!hasOptimisingCompiler()) {
            return KernelChoice.scalar("the JVM's optimising compiler is off, and only it emits vector instructions");
        }
        return new KernelChoice(
                new VectorKernels(true), bits > LEAST_WINNING_BITS ? "512 bits, AVX-512" : "256 bits, AVX2");
    }

    private static boolean hasVectorApi() {
        try {
            Class.forName("jdk.incubator.vector.VectorShape", false, VectorKernelProvider.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }

    /** HotSpot describes -Xint and -XX:TieredStopAtLevel=1, which IDEs often set, in these words. */
    private static boolean hasOptimisingCompiler() {
        String mode = System.getProperty("java.vm.info", "");
        return !mode.contains("interpreted mode") && !mode.contains("emulated-client");
    }
}
