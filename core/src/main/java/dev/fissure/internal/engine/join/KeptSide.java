package dev.fissure.internal.engine.join;

import dev.fissure.internal.engine.expression.Evaluator;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.hash.KeyTable;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The side of a join that is in memory, with its rows listed by their keys. Immutable, so all threads share it. */
final class KeptSide {
    /** An empty slot costs less than a hashed lookup saves, while the slots stay in the last-level cache. */
    private static final int MOST_SPARE_SLOTS = 1 << 23;

    /** Sorting pays only where a key has more rows than this. */
    private static final int MOST_UNSORTED_PER_KEY = 4;

    private final Join.Side side;
    private final Relation rows;
    private final KeyTable keys;

    private final Listing byKey;

    /** The same rows in the order of each span, or nothing if that does not pay. */
    private final Supplier<List<SortedSpans>> bySpans;

    KeptSide(Join.Side side, Relation rows, double probes, boolean mustSort, Run run) {
        this.side = side;
        this.rows = rows;
        List<Expression> values = side.keys().stream().map(Join.Key::value).toList();
        keys = new KeyTable(Expression.types(values), (long) Math.min(MOST_SPARE_SLOTS, probes));
        int[] keyOfRow = number(side.keys(), Expression.bindAll(values, run), run);
        int keyCount = values.isEmpty() ? 1 : keys.size();
        byKey = Listing.of(keyOfRow, keyCount, null);
        if (side.spans().isEmpty() || !(mustSort || rowsPerKey() > MOST_UNSORTED_PER_KEY) || rows.size() == 0) {
            bySpans = List::of;
            return;
        }
        boolean several = side.spans().size() > 1;
        bySpans = () -> run.once(
                this,
                () -> side.spans().stream()
                        .map(span -> new SortedSpans(span, rows, keyOfRow.clone(), keyCount, several, run))
                        .toList());
        // With keys, no row may ever ask. Without, the sort had better run while it has all threads to itself.
        if (values.isEmpty()) {
            List<SortedSpans> unused = bySpans.get();
        }
    }

    Join.Side side() {
        return side;
    }

    /** Returns the same rows, listed once for all threads by fewer keys. */
    KeptSide relisted(Join.Side coarse, Run run) {
        return (side.fixed() ? run.root() : run).once(byKey, () -> new KeptSide(coarse, rows, 0, false, run));
    }

    Relation rows() {
        return rows;
    }

    double rowsPerKey() {
        return byKey.rows().length / Math.max(1.0, byKey.keyCount());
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

    /** Returns a way for one thread to look up the rows of the other side. */
    Lookup lookup(Join.Side other, Run run) {
        return new Lookup(side.equals(side.coarse()) ? other.coarse() : other, run);
    }

    /** The rows here that may match each row of a batch: those with its key, and perhaps with a span that meets its own. */
    final class Lookup {
        private final Evaluator[] values;
        private final KeyTable.Finder finder = keys.finder();
        private final Supplier<SortedSpans.Search[]> makeSearches;
        private final int[] order = byKey.rows();
        private SortedSpans.Search[] searches = {};
        private boolean asked;

        /** The search that each row of the batch follows, if there are any. */
        private int[] searchOf = new int[0];

        private int[] from = new int[0];
        private int[] to = new int[0];

        private Lookup(Join.Side other, Run run) {
            values = Expression.bindAll(
                    other.keys().stream().map(Join.Key::value).toList(), run);
            makeSearches = () -> {
                List<SortedSpans> sorted = bySpans.get();
                return IntStream.range(0, sorted.size())
                        .mapToObj(span -> sorted.get(span).search(other.spans().get(span), run))
                        .toArray(SortedSpans.Search[]::new);
            };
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
            if (count > 0 && !asked) {
                asked = true;
                searches = makeSearches.get();
            }
            if (searches.length > 0 && count > 0) {
                search(batch, open, count, keyOf);
                return count;
            }
            int[] starts = byKey.starts();
            for (int next = 0; next < count; next++) {
                int at = open[next];
                from[at] = starts[keyOf[at]];
                to[at] = starts[keyOf[at] + 1];
            }
            return count;
        }

        /** Has each open row follow the span that leaves it the fewest candidates. */
        private void search(VectorBatch batch, int[] open, int count, int[] keyOf) {
            searchOf = batch.scratch().ints(batch.size());
            for (SortedSpans.Search search : searches) {
                search.begin(batch, open, count);
            }
            for (int next = 0; next < count; next++) {
                int row = open[next];
                int fewest = Integer.MAX_VALUE;
                for (int span = 0; span < searches.length; span++) {
                    int end = searches[span].end(row, keyOf[row]);
                    int candidates = searches.length == 1 ? 0 : searches[span].count(row, keyOf[row], end);
                    if (candidates < fewest) {
                        fewest = candidates;
                        searchOf[row] = span;
                        to[row] = end;
                    }
                }
                SortedSpans.Search chosen = searches[searchOf[row]];
                from[row] = chosen.start(keyOf[row]);
                to[row] = chosen.skip(row, from[row], to[row]);
            }
        }

        boolean hasMore(int row) {
            return from[row] < to[row];
        }

        /** Returns the next candidate of a row that has more, without taking it. */
        int peek(int row) {
            return searches.length == 0 ? order[from[row]] : searches[searchOf[row]].rowAt(to[row] - 1);
        }

        /** Takes the next candidate of a row that has more. */
        int take(int row) {
            if (searches.length == 0) {
                return order[from[row]++];
            }
            int candidate = peek(row);
            to[row] = searches[searchOf[row]].skip(row, from[row], to[row] - 1);
            return candidate;
        }
    }
}
