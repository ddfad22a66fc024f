package dev.fissure.internal.kernel;

import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** The kernels that this JVM runs, and why. */
public record KernelChoice(Kernels kernels, String reason) {
    static final String PROPERTY = "fissure.kernel";

    private static final int VECTOR_JAVA_VERSION = 25;
    private static final String VECTOR_PROVIDER = "dev.fissure.internal.simd.VectorKernelProvider";

    /** Chooses on first use. A provider that fails to load is an error: falling back would hide a broken install. */
    private static final class Once {
        static final KernelChoice ACTIVE = choose(System.getProperty(PROPERTY, "auto"));
    }

    public static KernelChoice active() {
        return Once.ACTIVE;
    }

    public static KernelChoice scalar(String reason) {
        return new KernelChoice(new ScalarKernels(), reason);
    }

    public boolean isVector() {
        return !(kernels instanceof ScalarKernels);
    }

    static KernelChoice choose(String setting) {
        return switch (setting) {
            case "auto" -> offered(false);
            case "scalar" -> scalar("set by -D" + PROPERTY);
            case "vector" -> {
                KernelChoice choice = offered(true);
                if (!choice.isVector()) {
                    throw new IllegalStateException(
                            "-D" + PROPERTY + "=vector cannot be followed: " + choice.reason() + ".");
                }
                yield choice;
            }
            default ->
                throw new IllegalArgumentException(
                        "-D" + PROPERTY + " is \"" + setting + "\", but must be auto, scalar or vector.");
        };
    }

    private static KernelChoice offered(boolean forced) {
        int java = Runtime.version().feature();
        if (java < VECTOR_JAVA_VERSION) {
            return scalar("the vector kernel needs Java " + VECTOR_JAVA_VERSION + ", and this is Java " + java);
        }
        KernelProvider provider = provider();
        return provider == null ? scalar("fissure-simd is not on the class path") : provider.choose(forced);
    }

    /** Only modules use the service loader. On a class path its search takes a new JVM 10 ms, and a name does as well. */
    private static @Nullable KernelProvider provider() {
        ClassLoader loader = KernelProvider.class.getClassLoader();
        if (KernelProvider.class.getModule().isNamed()) {
            return ServiceLoader.load(KernelProvider.class, loader).findFirst().orElse(null);
        }
        try {
            return Class.forName(VECTOR_PROVIDER, true, loader)
                    .asSubclass(KernelProvider.class)
                    .getConstructor()
                    .newInstance();
        } catch (ClassNotFoundException absent) {
            return null;
        } catch (ReflectiveOperationException broken) {
            throw new LinkageError("fissure-simd is on the class path, but cannot be loaded.", broken);
        }
    }
}
