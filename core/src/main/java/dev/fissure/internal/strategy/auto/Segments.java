package dev.fissure.internal.strategy.auto;

import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.store.CrackerColumn;
import dev.fissure.internal.store.IndexImage;
import dev.fissure.internal.store.KeySample;
import dev.fissure.internal.store.Parts;
import dev.fissure.internal.store.Sink;
import dev.fissure.internal.strategy.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A few ranges of keys with about as many rows each, which are copied into cracker columns only when queries need them.
 *
 * <p>The first query to reach a segment of a large source scans, and the second has it copied. So a workload that stays
 * in one region never pays for the rest. Once queries keep reaching new segments, one pass copies all that are left.
 */
final class Segments {
    /** A smaller source is one segment, which the first query copies. */
    static final int LEAST_SPLIT_ROWS = 1 << 20;

    private static final int COUNT = 16;
    private static final int PIVOT_SAMPLES = 1024;
    private static final int LEAST_BUDGET_ROWS = 1 << 20;

    /** Queries are taken to be spread out when this many have reached a segment that none had before. */
    private static final int DISCOVERIES_WHEN_SPREAD = 3;

    /** A thread copies a row in a step for so many bytes of the whole copy, which keeps the step to about three scans. */
    private static final int BYTES_FOR_A_COPIED_ROW = 160;

    private final Context context;
    private final QuantileCracking rule;
    private final Supplier<KeySample> sampler;
    private Segment[] segments = {};
    private long[] lows = {};
    private @Nullable CopyPass pass;
    private int discoveries;

    /** Takes over the saved parts, and divides the keys that are in none of them by a sample. */
    Segments(Context context, List<IndexImage.Part> saved, Supplier<KeySample> sampler) {
        this.context = context;
        this.sampler = sampler;
        rule = new QuantileCracking(context);
        // Each gap between a hybrid's many small parts would take a pass of its own.
        List<IndexImage.Part> parts =
                saved.size() > 2 * COUNT ? List.of(Parts.join(context.source(), saved, context.effort())) : saved;
        List<Segment> all = new ArrayList<>();
        List<KeyRange> held = new ArrayList<>();
        for (IndexImage.Part part : parts) {
            all.add(new Segment(CrackerColumn.restore(part, context.effort())));
            held.add(part.range());
        }
        List<KeyRange> gaps = Parts.gaps(context.allKeys(), held);
        if (!gaps.isEmpty()) {
            divide(gaps, sampler.get(), all);
        }
        setSegments(all);
    }

    void select(Sink sink) {
        int first = indexOf(sink.low());
        CrackerColumn only = segments[first].column;
        rule.allow(Math.max(LEAST_BUDGET_ROWS, context.source().rowLimit() / 16));
        if (only != null && sink.high() <= only.range().high()) {
            rule.select(only, sink);
            return;
        }
        if (reached(sink.range()).stream().anyMatch(Segment::awaitsCopy)) {
            copyMore(sink.range());
            noteVisit(sink.range());
        }
        List<KeyRange> inPass = pass == null ? List.of() : pass.ranges();
        List<Segment> scanned = new ArrayList<>();
        for (Segment segment : reached(sink.range())) {
            if (segment.awaitsCount()) {
                segment.count(context);
            }
            if (segment.column != null) {
                rule.select(segment.column, sink);
            } else if (segment.dominant) {
                segment.selectDominant(context, sink);
            } else if (!segment.isIn(inPass)) {
                scanned.add(segment);
            }
        }
        if (pass != null) {
            pass.select(sink);
        }
        if (!scanned.isEmpty()) {
            SourceScan.run(context, sink, joinedRanges(scanned), 0);
        }
    }

    boolean selectIfSettled(Sink sink) {
        int first = indexOf(sink.low());
        int last = indexOf(sink.high());
        CrackerColumn only = first == last ? segments[first].column : null;
        if (only != null) {
            return rule.selectIfSettled(only, sink);
        }
        for (int index = first; index <= last; index++) {
            Segment segment = segments[index];
            if (segment.column == null
                    ? segment.awaitsCopy() || segment.awaitsCount()
                    : !rule.isSettled(segment.column, sink)) {
                return false;
            }
        }
        for (int index = first; index <= last; index++) {
            Segment segment = segments[index];
            if (segment.column == null) {
                segment.selectDominant(context, sink);
            } else {
                segment.column.select(sink);
            }
        }
        return true;
    }

    List<CrackerColumn> columns(long low, long high) {
        List<CrackerColumn> reached = new ArrayList<>(2);
        for (int index = indexOf(low); index < lows.length && lows[index] <= high; index++) {
            CrackerColumn column = segments[index].column;
            if (column != null) {
                reached.add(column);
            }
        }
        return reached;
    }

    /** Returns the bytes of a copy that is not done. */
    long passBytes() {
        return pass == null ? 0 : pass.bytes();
    }

    /** Records that a query has reached the range. */
    void noteVisit(KeyRange range) {
        discoveries += discovers(range) ? 1 : 0;
        reached(range).forEach(segment -> segment.visited = true);
    }

    private boolean discovers(KeyRange range) {
        return reached(range).stream().anyMatch(segment -> segment.awaitsCopy() && !segment.visited);
    }

    private void divide(List<KeyRange> gaps, KeySample sample, List<Segment> all) {
        int rows = context.source().rowLimit();
        long[] sorted = sample.sorted(rows < LEAST_SPLIT_ROWS ? 0 : PIVOT_SAMPLES);
        long[] pivots = Quantiles.pivots(
                sorted, COUNT, context.allKeys().low(), context.allKeys().high());
        for (KeyRange gap : gaps) {
            long low = gap.low();
            for (long pivot : pivots) {
                if (pivot > low && pivot <= gap.high()) {
                    all.add(new Segment(new KeyRange(low, pivot - 1), sample, rows));
                    low = pivot;
                }
            }
            all.add(new Segment(new KeyRange(low, gap.high()), sample, rows));
        }
    }

    /** Takes a step of the pass, which is begun if it is time for one. A failure loses the pass and nothing else. */
    private void copyMore(KeyRange query) {
        CopyPass current = pass == null ? beginPass(query) : pass;
        pass = null;
        if (current == null) {
            return;
        }
        long bytes =
                (long) context.source().rowLimit() * context.source().width().entryBytes();
        long step = Math.max(LEAST_BUDGET_ROWS, bytes * context.workers().threads() / BYTES_FOR_A_COPIED_ROW);
        current.advance(step);
        if (!current.isDone()) {
            pass = current;
            return;
        }
        List<KeyRange> copied = current.ranges();
        List<Segment> all = new ArrayList<>(List.of(segments));
        all.removeIf(segment -> segment.isIn(copied));
        current.finish().forEach(column -> all.add(new Segment(column)));
        setSegments(all);
    }

    private @Nullable CopyPass beginPass(KeyRange query) {
        int rows = context.source().rowLimit();
        boolean everything =
                rows < LEAST_SPLIT_ROWS || discoveries + (discovers(query) ? 1 : 0) >= DISCOVERIES_WHEN_SPREAD;
        List<Segment> chosen = new ArrayList<>(everything ? List.of(segments) : reached(query));
        chosen.removeIf(segment -> !segment.awaitsCopy() || !(everything || segment.visited));
        if (chosen.isEmpty()) {
            return null;
        }
        KeySample sample = sampler.get();
        List<RangeCopy> copies = joinedRanges(chosen).stream()
                .map(range -> new RangeCopy(context.source(), range, sample, rule.scannedRows()))
                .toList();
        return new CopyPass(context, copies, Math.max(LEAST_SPLIT_ROWS, rows / COUNT));
    }

    /** Returns the ranges of ascending segments, with those of neighbours as one. */
    private static List<KeyRange> joinedRanges(List<Segment> some) {
        List<KeyRange> ranges = new ArrayList<>();
        for (Segment segment : some) {
            int last = ranges.size() - 1;
            if (last >= 0 && ranges.get(last).high() + 1 == segment.range.low()) {
                ranges.set(last, new KeyRange(ranges.get(last).low(), segment.range.high()));
            } else {
                ranges.add(segment.range);
            }
        }
        return ranges;
    }

    private void setSegments(List<Segment> all) {
        all.sort(Comparator.comparingLong(segment -> segment.range.low()));
        Segment[] sorted = all.toArray(new Segment[0]);
        lows = all.stream().mapToLong(segment -> segment.range.low()).toArray();
        segments = sorted;
    }

    private List<Segment> reached(KeyRange range) {
        return Arrays.asList(segments).subList(indexOf(range.low()), indexOf(range.high()) + 1);
    }

    private int indexOf(long key) {
        int index = 0;
        for (int segment = 1; segment < lows.length; segment++) {
            index += lows[segment] <= key ? 1 : 0;
        }
        return index;
    }
}
