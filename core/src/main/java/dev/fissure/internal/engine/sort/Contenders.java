package dev.fissure.internal.engine.sort;

import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.flow.StepCursor;
import dev.fissure.internal.engine.hash.KeyTable;
import dev.fissure.internal.engine.vector.OrderKeys;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.engine.vector.VectorBuilder;
import dev.fissure.internal.kernel.KeyArray;
import java.util.Arrays;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Turns away the rows that cannot be among the first N of their group. Each group keeps a heap of the N best values of
 * the first sort key so far, and a row stays unless it is worse than all of them. Ties stay, so later keys can settle
 * them. It belongs to one thread.
 */
public final class Contenders {
    private final SortKey order;
    private final int limit;
    private final int[] groupFields;
    private @Nullable KeyTable groups;

    /** Lower is better. A group's bar is the top of its heap once that is full. */
    private long[] bars = {Long.MAX_VALUE};

    private long[][] heaps = {new long[0]};
    private int[] sizes = new int[1];

    public Contenders(int[] groupFields, SortKey order, int limit) {
        this.groupFields = groupFields;
        this.order = order;
        this.limit = limit;
    }

    /** Returns an operator that keeps all of the first N rows of each group, and few others. */
    public static Operator over(Operator input, int[] groupFields, SortKey order, ToLongFunction<Run> limit) {
        return run -> {
            long rows = limit.applyAsLong(run);
            Source source = input.open(run);
            return rows > Integer.MAX_VALUE / 2
                    ? source
                    : source.through(1, cursor -> new StepCursor(cursor) {
                        private final Contenders contenders =
                                new Contenders(groupFields, order, (int) Math.max(1, rows));

                        @Override
                        public @Nullable VectorBatch next() {
                            for (VectorBatch batch = input.next(); batch != null; batch = input.next()) {
                                VectorBatch kept = contenders.filter(batch);
                                if (kept.size() > 0) {
                                    return kept;
                                }
                            }
                            return null;
                        }
                    });
        };
    }

    /** Returns the score that a row of the only group must not be above. */
    public long bar() {
        return bars[0];
    }

    /** Returns a score for each value of a sort key, which is lower for one that comes earlier. */
    public static long[] scores(Vector vector, SortKey order, Scratch scratch) {
        long[] keys = OrderKeys.coarse(vector, scratch);
        if (!order.descending() && vector.nulls() == null) {
            return keys;
        }
        long[] scores = scratch.longs(vector.size());
        long inversion = order.descending() ? -1 : 0;
        for (int at = 0, size = vector.size(); at < size; at++) {
            scores[at] = keys[at] ^ inversion;
        }
        for (int at = 0; vector.nulls() != null && at < vector.size(); at++) {
            scores[at] = !vector.isNull(at) ? scores[at] : order.nullsFirst() ? Long.MIN_VALUE : Long.MAX_VALUE;
        }
        return scores;
    }

    /** Returns a view of the rows that stay, which may be none. */
    public VectorBatch filter(VectorBatch batch) {
        Scratch scratch = batch.scratch();
        int size = batch.size();
        long[] scores = scores(batch.vector(order.field()), order, scratch);
        int[] positions = scratch.ints(size);
        int[] groupOf = groupFields.length == 0 ? null : groupsOf(batch);
        int count = 0;
        if (groupOf == null) {
            count = KeyArray.of(scores).select(0, size, Long.MIN_VALUE, bars[0], positions, 0);
        } else {
            for (int at = 0; at < size; at++) {
                positions[count] = at;
                count += scores[at] <= bars[groupOf[at]] ? 1 : 0;
            }
        }
        for (int next = 0; next < count; next++) {
            offer(groupOf == null ? 0 : groupOf[positions[next]], scores[positions[next]]);
        }
        int kept = 0;
        for (int next = 0; next < count; next++) {
            int at = positions[next];
            positions[kept] = at;
            kept += scores[at] <= bars[groupOf == null ? 0 : groupOf[at]] ? 1 : 0;
        }
        return batch.keep(positions, kept);
    }

    private int[] groupsOf(VectorBatch batch) {
        Vector[] keys = new Vector[groupFields.length];
        Arrays.setAll(keys, key -> batch.vector(groupFields[key]));
        if (groups == null) {
            groups = new KeyTable(Arrays.stream(keys).map(Vector::type).toList());
        }
        int[] groupOf = groups.add(keys, batch.size(), batch.scratch());
        int known = bars.length;
        if (groups.size() > known) {
            int capacity = VectorBuilder.grown(known, groups.size());
            bars = Arrays.copyOf(bars, capacity);
            heaps = Arrays.copyOf(heaps, capacity);
            sizes = Arrays.copyOf(sizes, capacity);
            Arrays.fill(bars, known, capacity, Long.MAX_VALUE);
            Arrays.fill(heaps, known, capacity, new long[0]);
        }
        return groupOf;
    }

    private void offer(int group, long score) {
        long[] heap = heaps[group];
        if (sizes[group] < limit) {
            if (sizes[group] == heap.length) {
                heap = Arrays.copyOf(heap, Math.min(limit, 2 * heap.length + 4));
                heaps[group] = heap;
            }
            int at = sizes[group]++;
            for (; at > 0 && heap[(at - 1) / 2] < score; at = (at - 1) / 2) {
                heap[at] = heap[(at - 1) / 2];
            }
            heap[at] = score;
        } else if (score < heap[0]) {
            int at = 0;
            for (int child = 1; child < limit; at = child, child = 2 * at + 1) {
                child += child + 1 < limit && heap[child + 1] > heap[child] ? 1 : 0;
                if (heap[child] <= score) {
                    break;
                }
                heap[at] = heap[child];
            }
            heap[at] = score;
        }
        bars[group] = sizes[group] == limit ? heap[0] : Long.MAX_VALUE;
    }
}
