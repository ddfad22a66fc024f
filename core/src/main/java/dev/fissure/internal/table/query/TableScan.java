package dev.fissure.internal.table.query;

import dev.fissure.internal.engine.aggregate.Aggregation;
import dev.fissure.internal.engine.aggregate.Aggregation.Measure;
import dev.fissure.internal.engine.aggregate.Count;
import dev.fissure.internal.engine.aggregate.Groups;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Profile;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.sort.Sort;
import dev.fissure.internal.engine.sort.SortKey;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.table.column.KeyRun;
import dev.fissure.internal.table.filter.Conjunction;
import dev.fissure.internal.table.filter.Predicate;
import dev.fissure.internal.table.read.Fields;
import dev.fissure.internal.table.read.ListedRows;
import dev.fissure.internal.table.read.ScannedRows;
import dev.fissure.internal.table.store.TableStore;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table that match a filter, for one run. This is where SQL, the table API and Spark all enter a table,
 * and where a scan or an index is chosen. It also takes aggregates and top rows, which an index may have more cheaply.
 */
public final class TableScan {
    private final TableStore store;
    private final Fields fields;
    private final Predicate predicate;
    private final Run run;
    private final IndexLookup indexes;
    private int fetchedLater;

    TableScan(TableStore store, Fields fields, Predicate predicate, Run run) {
        this.store = store;
        this.fields = fields;
        this.predicate = predicate;
        this.run = run;
        this.indexes = new IndexLookup(store, fields.snapshot(), predicate);
    }

    /** Says that the caller will read so many more columns of each row, by its id. */
    TableScan alsoFetching(int columns) {
        fetchedLater = columns;
        return this;
    }

    /** Returns the rows in the table's order. They can be read any number of times, and need no lock. */
    public Source rows() {
        return rows(true);
    }

    /**
     * Returns the keys and the aggregates of each group.
     *
     * @param remainder the steps between the table and the aggregation, which keep the fields as they are, or null
     */
    public Relation aggregate(Aggregation aggregation, @Nullable UnaryOperator<Operator> remainder) {
        Groups known =
                remainder == null ? narrowed(order().forExtremes(aggregation)).withoutRows(aggregation) : null;
        if (known != null) {
            return known.results();
        }
        return inAnyOrder(
                aggregation.keepsOrder(),
                rows -> aggregation
                        .of(
                                remainder == null
                                        ? rows
                                        : remainder.apply(inner -> rows).open(run),
                                run)
                        .results());
    }

    /**
     * Returns the rows in the order of some fields, of which only the first {@code limit} are wanted. It may give more.
     *
     * @param remainder the steps between the table and the sort, which keep the fields as they are, or null
     */
    public Source top(List<SortKey> keys, long limit, @Nullable UnaryOperator<Operator> remainder) {
        TableScan first = remainder == null && !keys.isEmpty() ? narrowed(order().forTop(keys.get(0), limit)) : this;
        Operator rows = inner -> first.rows();
        return new Sort(remainder == null ? rows : remainder.apply(rows), fields.types(), keys, any -> limit).open(run);
    }

    private IndexedOrder order() {
        return new IndexedOrder(store, fields, predicate);
    }

    private TableScan narrowed(@Nullable Predicate filter) {
        return filter == null ? this : new TableScan(store, fields, filter, run).alsoFetching(fetchedLater);
    }

    /** Which row fails first depends on the order of the rows, so a failure is looked for again in the table's. */
    private <T> T inAnyOrder(boolean needsOrder, Function<Source, T> work) {
        Source rows = rows(needsOrder);
        try {
            return work.apply(rows);
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            if (needsOrder || rows instanceof ScannedRows) {
                throw e;
            }
            return work.apply(rows(true));
        }
    }

    private Source rows(boolean inOrder) {
        IndexLookup.Candidates found = indexes.find(fields.stored().cardinality() + fetchedLater);
        if (found == null) {
            Profile.remark(run, () -> "by=[scan]");
            return ScannedRows.of(fields, predicate);
        }
        Profile.remark(run, () -> "by=[index, " + found.rows().size() + " rows fetched]");
        if (inOrder) {
            found.rows().sortDistinct();
        }
        return new ListedRows(fields, found.rows(), found.rest());
    }

    /** Answers from the table's size or from the keys of one index, where those hold all that is read. */
    private @Nullable Groups withoutRows(Aggregation aggregation) {
        boolean onlyCounts =
                aggregation.keys().isEmpty() && aggregation.measures().stream().allMatch(TableScan::countsRows);
        int covering = indexes.coveringColumn();
        if (onlyCounts && (covering >= 0 || predicate.equals(Conjunction.TRUE))) {
            Long count = covering >= 0
                    ? indexes.count()
                    : Long.valueOf(fields.snapshot().rowCount());
            Profile.remark(run, () -> covering >= 0 ? "by=[index]" : "by=[row count]");
            return count == null ? null : counted(aggregation, count);
        }
        if (covering < 0
                || !fields.columns().equals(List.of(covering))
                || !aggregation.keys().isEmpty()
                || !aggregation.measures().stream().allMatch(Measure::isBasic)) {
            return null;
        }
        Groups groups = new Groups(aggregation, run);
        Scratch scratch = new Scratch();
        Profile.remark(run, () -> "by=[index]");
        boolean done = indexes.visit((keys, ids, from, to) -> {
            for (int start = from; start < to; start += VectorBatch.MOST_ROWS) {
                scratch.reset();
                groups.add(
                        fields.batch(new IndexRun(keys), start, Math.min(VectorBatch.MOST_ROWS, to - start), scratch),
                        0);
            }
        });
        return done ? groups : null;
    }

    private Groups counted(Aggregation aggregation, long count) {
        Groups groups = new Groups(aggregation, run);
        for (int measure = 0; measure < aggregation.measures().size(); measure++) {
            ((Count) groups.accumulator(measure)).add(0, count);
        }
        return groups;
    }

    private static boolean countsRows(Measure measure) {
        return measure.isBasic() && measure.arguments().isEmpty();
    }

    /** The keys of an index, which has no NULLs. */
    private record IndexRun(KeyArray array) implements KeyRun {
        @Override
        public KeyArray keys(int column) {
            return array;
        }

        @Override
        public long @Nullable [] nulls(int column) {
            return null;
        }

        @Override
        public int rowAt(int position) {
            throw new IllegalStateException("Only the keys of an index are read");
        }
    }
}
