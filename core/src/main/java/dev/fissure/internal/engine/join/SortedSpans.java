package dev.fissure.internal.engine.join;

import dev.fissure.internal.engine.expression.Evaluator;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.sort.RowSort;
import dev.fissure.internal.engine.sort.SortKey;
import dev.fissure.internal.engine.vector.OrderKeys;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueOrder;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the kept rows whose spans overlap that of a probe. The rows of each key are sorted by their low ends, so a
 * binary search cuts off those that start too late. The others are walked backward, and one that ends too early leads
 * straight to the nearest before it that ends later. So a few long spans among many short ones cost only themselves.
 */
final class SortedSpans {
    private final Ends ends;
    private final int[] order;
    private final int[] starts;
    private final long[] lows;
    private final long[] highs;

    /** For each place, the nearest earlier one of its key with a greater high end, or one before all of that key. */
    private final int[] longer;

    /** The high ends of each key in their own order, if overlaps are to be counted. */
    private final long[] risingHighs;

    /**
     * The ends of the kept rows, as longs in the order of their values.
     *
     * @param ladder for a type that no long can hold, all ends in order; an end then stands as its rank among them
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Ends(long[] lows, long[] highs, List<Object> ladder, boolean reversed) {
        /** Sets the key of a row that a NULL end keeps from matching to -1. */
        static Ends of(Join.Span span, Relation rows, int[] keyOfRow, Run run) {
            VectorBatch all = rows.batch(0, rows.size(), Scratch.HEAP);
            Vector low = evaluate(span.low(), all, run);
            Vector high = Objects.equals(span.low(), span.high()) ? low : evaluate(span.high(), all, run);
            TreeSet<Object> values = new TreeSet<>(ValueOrder::compare);
            for (Vector end : Arrays.<@Nullable Vector>asList(low, high)) {
                for (int row = 0; end != null && row < rows.size(); row++) {
                    if (end.isNull(row)) {
                        keyOfRow[row] |= span.nullsMatch() ? 0 : -1;
                    } else if (!end.type().isPrimitive()) {
                        values.add(end.value(row));
                    }
                }
            }
            Ends order = new Ends(new long[0], new long[0], List.copyOf(values), span.reversed());
            return new Ends(
                    order.keys(low, Long.MIN_VALUE, all),
                    order.keys(high, Long.MAX_VALUE, all),
                    order.ladder,
                    span.reversed());
        }

        private static @Nullable Vector evaluate(@Nullable Expression end, VectorBatch rows, Run run) {
            return end == null ? null : end.bind(run).evaluate(rows);
        }

        int[] order(Run run) {
            Vector[] keys = {Vector.of(ValueType.BIGINT, lows, lows.length)};
            return RowSort.order(new Relation(keys, lows.length), List.of(SortKey.ascending(0)), run);
        }

        long[] keys(@Nullable Vector end, long absent, VectorBatch batch) {
            long[] keys = batch.scratch().longs(batch.size());
            long[] exact = end != null && end.type().isPrimitive() ? OrderKeys.exact(end, batch.scratch()) : null;
            for (int at = 0; at < batch.size(); at++) {
                if (end == null || end.isNull(at)) {
                    keys[at] = absent;
                } else {
                    keys[at] = (exact != null ? exact[at] : rank(end.value(at))) ^ (reversed ? -1 : 0);
                }
            }
            return keys;
        }

        /** The ladder's own values get the even numbers, and those between them the odd ones. */
        private long rank(Object value) {
            int place = Collections.binarySearch(ladder, value, ValueOrder::compare);
            return place >= 0 ? 2L * place : 2L * ~place - 1;
        }
    }

    SortedSpans(Join.Span span, Relation rows, int[] keyOfRow, int keyCount, boolean counts, Run run) {
        Ends ends = Ends.of(span, rows, keyOfRow, run);
        Listing listing = Listing.of(keyOfRow, keyCount, ends.order(run));
        order = listing.rows();
        starts = listing.starts();
        this.ends = new Ends(new long[0], new long[0], ends.ladder, ends.reversed);
        lows = new long[order.length];
        highs = new long[order.length];
        longer = new int[order.length];
        for (int key = 0; key < keyCount; key++) {
            for (int place = starts[key]; place < starts[key + 1]; place++) {
                lows[place] = ends.lows[order[place]];
                highs[place] = ends.highs[order[place]];
                int earlier = place - 1;
                while (earlier >= starts[key] && highs[earlier] <= highs[place]) {
                    earlier = longer[earlier];
                }
                longer[place] = earlier;
            }
        }
        risingHighs = counts ? highs.clone() : new long[0];
        for (int key = 0; counts && key < keyCount; key++) {
            run.checkpoint();
            Arrays.sort(risingHighs, starts[key], starts[key + 1]);
        }
    }

    Search search(Join.Span probe, Run run) {
        return new Search(probe, run);
    }

    /** One thread's search, for one batch at a time. */
    final class Search {
        private final @Nullable Evaluator low;
        private final @Nullable Evaluator high;
        private final boolean nullsMatch;
        private long[] probeLows = new long[0];
        private long[] probeHighs = new long[0];
        private boolean[] unknown = new boolean[0];

        private Search(Join.Span probe, Run run) {
            nullsMatch = probe.nullsMatch();
            Expression lowEnd = probe.low();
            Expression highEnd = probe.high();
            low = lowEnd == null ? null : lowEnd.bind(run);
            high = highEnd == null ? null : highEnd.bind(run);
        }

        /** Starts on the open rows of a batch. */
        void begin(VectorBatch batch, int[] open, int count) {
            VectorBatch rows = batch.keep(open, count);
            Vector lowEnds = low == null ? null : low.evaluate(rows);
            Vector highEnds = high == null ? null : high.evaluate(rows);
            long[] lowKeys = ends.keys(lowEnds, Long.MIN_VALUE, rows);
            long[] highKeys = ends.keys(highEnds, Long.MAX_VALUE, rows);
            probeLows = batch.scratch().longs(batch.size());
            probeHighs = batch.scratch().longs(batch.size());
            unknown = batch.scratch().booleans(batch.size());
            for (int next = 0; next < count; next++) {
                int row = open[next];
                probeLows[row] = lowKeys[next];
                probeHighs[row] = highKeys[next];
                unknown[row] = !nullsMatch
                        && ((lowEnds != null && lowEnds.isNull(next)) || (highEnds != null && highEnds.isNull(next)));
            }
        }

        int start(int key) {
            return starts[key];
        }

        /** Returns the place after the last one of a key whose span starts early enough for a row's. */
        int end(int row, int key) {
            return unknown[row] ? starts[key] : firstAbove(lows, probeHighs[row], starts[key], starts[key + 1]);
        }

        /** Returns about how many spans before a row's {@link #end} overlap its own. */
        int count(int row, int key, int end) {
            return probeLows[row] == Long.MIN_VALUE
                    ? end - starts[key]
                    : end - firstAbove(risingHighs, probeLows[row] - 1, starts[key], starts[key + 1]);
        }

        int rowAt(int place) {
            return order[place];
        }

        /** Returns the place after the last one before {@code end} whose span reaches a row's. */
        int skip(int row, int from, int end) {
            int place = end - 1;
            while (place >= from && highs[place] < probeLows[row]) {
                place = longer[place];
            }
            return place + 1;
        }

        private static int firstAbove(long[] rising, long key, int from, int to) {
            int low = from;
            int high = to;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (rising[middle] <= key) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }
    }
}
