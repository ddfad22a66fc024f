package dev.fissure.internal.strategy.auto;

import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.store.Costs;
import dev.fissure.internal.store.KeySample;
import dev.fissure.internal.store.KeySource;
import dev.fissure.internal.store.Sink;
import dev.fissure.internal.store.SourceBlocks;
import dev.fissure.internal.strategy.Context;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * The least and greatest key of each zone of consecutive rows, and of each pair of zones, and so on up to a root. On a
 * sorted or clustered source it leads a query to a few zones, and nothing is copied.
 */
final class ZoneMap {
    private static final int ZONE_ROWS = 1024;
    private static final int ZONES_A_TASK = 256;
    private static final int LEAST_ZONES = 64;
    private static final int PROBED_ZONES = 15;

    /** A typical zone of a clustered source spans at most one part in this many of all the keys. */
    private static final int CLUSTERED_SPAN = 32;

    /** Copying and cracking the source costs about twice as much as this many scans of it. */
    private static final int SCANS_FOR_A_COPY = Costs.COPIED_ROW / 2;

    private final Context context;
    private final int zones;

    // A binary tree in heap order: node 1 is the root, and zone z is node leaves + z.
    private final int leaves;
    private final long[] least;
    private final long[] greatest;
    private final int[] counts;

    /** The zones scanned beyond one for each bound, which is what a cracked copy would have cost. */
    private final LongAdder extraZones = new LongAdder();

    private volatile boolean costly;

    ZoneMap(Context context) {
        this.context = context;
        zones = zonesOf(context.source());
        leaves = Integer.highestOneBit(Math.max(1, 2 * zones - 1));
        least = new long[2 * leaves];
        greatest = new long[2 * leaves];
        counts = new int[2 * leaves];
        Arrays.fill(least, Long.MAX_VALUE);
        Arrays.fill(greatest, Long.MIN_VALUE);
        context.workers()
                .run(
                        (zones + ZONES_A_TASK - 1) / ZONES_A_TASK,
                        (task, worker) -> context.source()
                                .read(
                                        firstRow(task * ZONES_A_TASK),
                                        firstRow((task + 1) * ZONES_A_TASK),
                                        this::measure));
        context.effort().touch(context.source().rowLimit());
        for (int node = leaves - 1; node > 0; node--) {
            least[node] = Math.min(least[2 * node], least[2 * node + 1]);
            greatest[node] = Math.max(greatest[2 * node], greatest[2 * node + 1]);
            counts[node] = counts[2 * node] + counts[2 * node + 1];
        }
    }

    /** Probes some zones, and returns whether most of them span few of the sample's keys. */
    static boolean suits(Context context, KeySample sample) {
        int zones = zonesOf(context.source());
        int narrow = 0;
        for (int probe = 0; probe < PROBED_ZONES && zones >= LEAST_ZONES; probe++) {
            int start = context.random().nextInt(zones - 1) * ZONE_ROWS;
            KeyArray keys = context.copy(start, start + ZONE_ROWS).keys();
            long low = keys.min(0, keys.length());
            long high = keys.max(0, keys.length());
            // A zone of one key is never scanned, however many rows have that key.
            narrow += low >= high || sample.count(low, high) <= sample.size() / CLUSTERED_SPAN ? 1 : 0;
            if (probe - narrow >= PROBED_ZONES / 4) {
                return false;
            }
        }
        return narrow > 0;
    }

    int count() {
        return zones;
    }

    long bytes() {
        return (long) counts.length * (2 * Long.BYTES + Integer.BYTES);
    }

    boolean hasCostMoreThanACopy() {
        return costly;
    }

    /** Many threads may call it at once. */
    void select(Sink sink) {
        int extra = zonesToScan(1, sink) - (sink.low() == sink.high() ? 1 : 2);
        if (extra > 0) {
            extraZones.add(extra);
            if (extraZones.sum() > (long) SCANS_FOR_A_COPY * zones) {
                costly = true;
            }
        }
        context.effort().touch(select(1, sink));
    }

    private int zonesToScan(int node, Sink sink) {
        if (misses(node, sink) || covers(node, sink)) {
            return 0;
        }
        return node >= leaves ? 1 : zonesToScan(2 * node, sink) + zonesToScan(2 * node + 1, sink);
    }

    /** Returns the rows read. */
    private int select(int node, Sink sink) {
        if (misses(node, sink)) {
            return 0;
        }
        boolean covered = covers(node, sink);
        if (!covered && node < leaves) {
            return select(2 * node, sink) + select(2 * node + 1, sink);
        }
        int height = Integer.numberOfLeadingZeros(node) - Integer.numberOfLeadingZeros(leaves);
        int from = firstRow((node << height) - leaves);
        int to = firstRow(((node + 1) << height) - leaves);
        if (covered) {
            return sink.take(context.source(), from, to, counts[node]);
        }
        sink.filter(context.source(), from, to);
        return to - from;
    }

    private boolean misses(int node, Sink sink) {
        return counts[node] == 0 || greatest[node] < sink.low() || least[node] > sink.high();
    }

    private boolean covers(int node, Sink sink) {
        return sink.low() <= least[node] && greatest[node] <= sink.high();
    }

    private void measure(KeyArray keys, int from, int to, int firstRow, long @Nullable [] absent) {
        for (int start = from, end; start < to; start = end) {
            int row = firstRow + (start - from);
            int node = leaves + row / ZONE_ROWS;
            end = start + Math.min(ZONE_ROWS - row % ZONE_ROWS, to - start);
            if (absent == null) {
                // In a sorted zone the ends are the extremes, and the scan that confirms it is the fastest loop there
                // is.
                long low = Math.min(keys.get(start), keys.get(end - 1));
                long high = Math.max(keys.get(start), keys.get(end - 1));
                boolean confirmed = keys.count(start, end, low, high) == end - start;
                widen(
                        node,
                        confirmed ? low : keys.min(start, end),
                        confirmed ? high : keys.max(start, end),
                        end - start);
                continue;
            }
            for (int position = start; position < end; position++) {
                if (SourceBlocks.presence(absent, position) == 1) {
                    widen(node, keys.get(position), keys.get(position), 1);
                }
            }
        }
    }

    private void widen(int node, long low, long high, int rows) {
        least[node] = Math.min(least[node], low);
        greatest[node] = Math.max(greatest[node], high);
        counts[node] += rows;
    }

    private int firstRow(int zone) {
        return (int) Math.min(context.source().rowLimit(), (long) zone * ZONE_ROWS);
    }

    private static int zonesOf(KeySource source) {
        return (int) ((source.rowLimit() + (ZONE_ROWS - 1L)) / ZONE_ROWS);
    }
}
