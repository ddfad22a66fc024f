package dev.fissure.internal.lab.report;

import dev.fissure.index.Kernel;
import dev.fissure.internal.lab.data.Dataset;
import dev.fissure.internal.lab.run.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a reader needs to judge or repeat a measurement. */
public final class Conditions {
    public record Fact(String name, String value) {}

    private Conditions() {}

    public static List<Fact> of(Dataset data, Settings settings) {
        String limit = BigDecimal.valueOf(settings.timeLimit().toNanos(), 9)
                .stripTrailingZeros()
                .toPlainString();
        int bits = data.type().width().bytes() * Byte.SIZE;
        return List.of(
                new Fact("Data", Digits.grouped(data.rows()) + " rows, " + data.name() + ", " + bits + "-bit keys"),
                new Fact(
                        "Runs",
                        "seed " + settings.seed() + ", " + some(settings.threads(), "thread") + ", time limit " + limit
                                + " s"),
                new Fact(
                        "Checked",
                        settings.fullCheck()
                                ? "every row of every answer"
                                : "every answer: its size, and its rows (a sample, if it is large)"),
                new Fact("Hardware", hardware()),
                new Fact("JVM", jvm()),
                new Fact("Kernel", Kernel.active().toString()));
    }

    private static String hardware() {
        String memory =
                ManagementFactory.getOperatingSystemMXBean() instanceof com.sun.management.OperatingSystemMXBean system
                        ? ", " + gibibytes(system.getTotalMemorySize())
                        : "";
        return processor().orElse(System.getProperty("os.arch")) + ", "
                + some(Runtime.getRuntime().availableProcessors(), "core") + memory + ", "
                + System.getProperty("os.name");
    }

    private static Optional<String> processor() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst();
        } catch (IOException | UncheckedIOException _) {
            // Only Linux has the file.
            return Optional.empty();
        }
    }

    private static String jvm() {
        String collector = ManagementFactory.getGarbageCollectorMXBeans().stream()
                .map(GarbageCollectorMXBean::getName)
                .map(name -> switch (name.split(" ", 2)[0]) {
                    case "PS" -> "Parallel";
                    case "Copy", "MarkSweepCompact" -> "Serial";
                    case String other -> other;
                })
                .findFirst()
                .orElse("no");
        return System.getProperty("java.vendor") + " " + Runtime.version() + ", "
                + gibibytes(Runtime.getRuntime().maxMemory()) + " heap, " + collector + " collector";
    }

    private static String gibibytes(long bytes) {
        return String.format(Locale.ROOT, "%.1f GiB", bytes / 0x1p30);
    }

    private static String some(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
