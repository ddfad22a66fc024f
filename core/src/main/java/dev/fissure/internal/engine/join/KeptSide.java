package dev.fissure.internal.engine.join;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.expression.Evaluator;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.hash.KeyTable;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The side of a join that is in memory, with its rows listed by their keys. Immutable, so all threads share it. */
final class KeptSide {
    /** An empty slot costs less than a hashed lookup saves, while the slots stay in the last-level cache. */
    private static final int MOST_SPARE_SLOTS = 1 << 23;

    /** Sorting pays only where a key has more rows than this. */
    private static final int MOST_UNSORTED_PER_KEY = 4;

    private final Relation rows;
    private final KeyTable keys;

    /** The rows that can match, those of key {@code k} from {@code starts[k]} on. */
    private final int[] order;

    private final int[] starts;
    private final @Nullable SortedSpans spans;

    KeptSide(Join.Side side, Relation rows, double probes, boolean mustSort, Run run) {
        this.rows = rows;
        List<Expression> values = side.keys().stream().map(Join.Key::value).toList();
        keys = new KeyTable(Expression.types(values), (long) Math.min(MOST_SPARE_SLOTS, probes));
        int[] keyOfRow = number(side.keys(), Expression.bindAll(values, run), run);
        int keyCount = values.isEmpty() ? 1 : keys.size();
        Join.Span span = side.span();
        boolean sorts =
                span != null && rows.size() > 0 && (mustSort || rows.size() > (long) MOST_UNSORTED_PER_KEY * keyCount);
        SortedSpans.Ends ends = sorts ? SortedSpans.Ends.of(requireNonNull(span), rows, keyOfRow, run) : null;
        starts = new int[keyCount + 2];
        order = list(keyOfRow, ends == null ? null : ends.order(run));
        spans = ends == null ? null : new SortedSpans(ends, order, starts, keyCount);
    }

    Relation rows() {
        return rows;
    }

    double rowsPerKey() {
        return order.length / Math.max(1.0, starts.length - 2.0);
    }

    /** Returns the number of each row's key, or -1 for a row that a NULL keeps from matching. */
    private int[] number(List<Join.Key> wanted, Evaluator[] evaluators, Run run) {
        int[] keyOfRow = new int[rows.size()];
        Scratch scratch = new Scratch();
        for (int from = 0; evaluators.length > 0 && from < keyOfRow.length; from += VectorBatch.MOST_ROWS) {
            run.checkpoint();
            int size = Math.min(VectorBatch.MOST_ROWS, keyOfRow.length - from);
            Vector[] values = Evaluator.evaluateAll(evaluators, rows.batch(from, size, scratch));
            System.arraycopy(keys.add(values, size, scratch), 0, keyOfRow, from, size);
            for (int key = 0; key < values.length; key++) {
                boolean[] nulls = wanted.get(key).nullsMatch() ? null : values[key].nulls();
                for (int at = 0; nulls != null && at < size; at++) {
                    keyOfRow[from + at] |= nulls[at] ? -1 : 0;
                }
            }
            scratch.reset();
        }
        return keyOfRow;
    }

    /** Fills {@code starts}, and returns the rows by key, and within a key in the given order or their own. */
    private int[] list(int[] keyOfRow, int @Nullable [] sorted) {
        for (int key : keyOfRow) {
            starts[key + 2] += key < 0 ? 0 : 1;
        }
        for (int key = 1; key < starts.length; key++) {
            starts[key] += starts[key - 1];
        }
        int[] listed = new int[starts[starts.length - 1]];
        for (int next = 0; next < keyOfRow.length; next++) {
            int row = sorted == null ? next : sorted[next];
            if (keyOfRow[row] >= 0) {
                listed[starts[keyOfRow[row] + 1]++] = row;
            }
        }
        return listed;
    }

    /** Returns a way for one thread to look up the rows of the other side. */
    Lookup lookup(Join.Side other, Run run) {
        return new Lookup(other, run);
    }

    /** The rows here that may match each row of a batch: those with its key, and perhaps with a span that meets its own. */
    final class Lookup {
        private final Evaluator[] values;
        private final KeyTable.Finder finder = keys.finder();
        private final SortedSpans.@Nullable Search search;
        private int[] from = new int[0];
        private int[] to = new int[0];

        private Lookup(Join.Side other, Run run) {
            values = Expression.bindAll(
                    other.keys().stream().map(Join.Key::value).toList(), run);
            search = spans == null ? null : spans.search(requireNonNull(other.span()), run);
        }

        /** Starts on a batch. Writes the positions of the rows that may match any, and returns their number. */
        int begin(VectorBatch batch, int[] open) {
            Scratch scratch = batch.scratch();
            int size = batch.size();
            if (order.length == 0) {
                return 0;
            }
            int[] keyOf = values.length == 0
                    ? scratch.filled(0, size)
                    : finder.find(Evaluator.evaluateAll(values, batch), size, scratch);
            int count = 0;
            for (int at = 0; at < size; at++) {
                open[count] = at;
                count += ~keyOf[at] >>> 31;
            }
            from = scratch.ints(size);
            to = scratch.ints(size);
            for (int next = 0; next < count; next++) {
                int at = open[next];
                from[at] = starts[keyOf[at]];
                to[at] = starts[keyOf[at] + 1];
            }
            if (search != null && count > 0) {
                search.narrow(batch, open, count, from, to);
            }
            return count;
        }

        boolean hasMore(int row) {
            return from[row] < to[row];
        }

        /** Returns the next candidate of a row that has more, without taking it. */
        int peek(int row) {
            return order[search == null ? from[row] : to[row] - 1];
        }

        /** Takes the next candidate of a row that has more. */
        int take(int row) {
            if (search == null) {
                return order[from[row]++];
            }
            int candidate = order[to[row] - 1];
            to[row] = search.skip(row, from[row], to[row] - 1);
            return candidate;
        }
    }
}
