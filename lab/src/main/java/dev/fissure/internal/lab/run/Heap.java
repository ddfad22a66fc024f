package dev.fissure.internal.lab.run;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.lab.data.Dataset;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.ArrayList;
import java.util.List;

/** Knows how much heap a run needs, and gives each run the same heap to start from. */
public final class Heap {
    /** Sorting, a hybrid's final store, a copied result and making room for inserts each hold entries twice. */
    private static final double ENTRY_COPIES = 2.25;

    /** A range, a right count, an update and what the index keeps of both, with room to spare. */
    private static final int SCRIPT_BYTES_PER_QUERY = 250;

    private static final long OTHER_BYTES = 32L << 20;
    private static final int ROWS_WORTH_THE_CARE = 100_000;

    /** A block this large is never moved by the collector, and with its header it fills whole regions. */
    private static final int BLOCK_BYTES = 32 << 20;

    private static final int HEADER_INTS = 16;

    private Heap() {}

    /** Returns the bytes for a column, its sorted copy, the largest index and the figures of each query. */
    public static long needed(long rows, KeyWidth width, long queries) {
        double perRow = 2 * width.bytes() + ENTRY_COPIES * width.entryBytes();
        return (long)
                (rows * perRow + (double) queries * (SCRIPT_BYTES_PER_QUERY + Trace.BYTES_PER_QUERY) + OTHER_BYTES);
    }

    /** Returns the most that large arrays can take: under some collectors, only the old generation. */
    public static long available() {
        long largestPool = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(MemoryPoolMXBean::getUsage)
                .mapToLong(usage -> usage.getMax())
                .max()
                .orElse(-1);
        return largestPool > 0 ? largestPool : Runtime.getRuntime().maxMemory();
    }

    /**
     * Grows the heap to what the runs will use, touches it, and keeps it at that size. The first touch of a page costs
     * more than cracking the rows on it, and would be charged to whichever strategy happened to get fresh pages.
     */
    static void preTouch(Dataset data) {
        if (data.rows() < ROWS_WORTH_THE_CARE) {
            return;
        }
        HotSpotDiagnosticMXBean flags = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        if (flags != null) {
            flags.setVMOption("MinHeapFreeRatio", "0");
            flags.setVMOption("MaxHeapFreeRatio", "100");
        }
        collect(data);
        // Making an array writes its zeros.
        List<int[]> blocks = new ArrayList<>();
        while (blocks.size() < 2 * data.type().width().entryBytes() / Integer.BYTES) {
            blocks.add(new int[data.rows()]);
        }
        // Copied results are made in what the heap has to spare, so touch that too.
        Runtime runtime = Runtime.getRuntime();
        long unused = available() - (runtime.totalMemory() - runtime.freeMemory());
        for (long spare = Math.min(runtime.freeMemory(), unused / 2); spare > BLOCK_BYTES; spare -= BLOCK_BYTES) {
            blocks.add(new int[BLOCK_BYTES / Integer.BYTES - HEADER_INTS]);
        }
    }

    /** Frees the last run's index now, so that the next run does not pay for that. */
    public static void collect(Dataset data) {
        if (data.rows() >= ROWS_WORTH_THE_CARE) {
            System.gc();
        }
    }
}
