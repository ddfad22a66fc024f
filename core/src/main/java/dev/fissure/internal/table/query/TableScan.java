package dev.fissure.internal.table.query;

import dev.fissure.internal.engine.aggregate.Aggregation;
import dev.fissure.internal.engine.aggregate.Aggregation.Measure;
import dev.fissure.internal.engine.aggregate.Count;
import dev.fissure.internal.engine.aggregate.Groups;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Profile;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.sort.Sort;
import dev.fissure.internal.engine.sort.SortKey;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.copy.Copies;
import dev.fissure.internal.table.copy.CopyAccess;
import dev.fissure.internal.table.copy.Demand;
import dev.fissure.internal.table.filter.ColumnPredicate;
import dev.fissure.internal.table.filter.Conjunction;
import dev.fissure.internal.table.filter.Predicate;
import dev.fissure.internal.table.read.BareKeys;
import dev.fissure.internal.table.read.Fields;
import dev.fissure.internal.table.read.ListedRows;
import dev.fissure.internal.table.read.Sample;
import dev.fissure.internal.table.read.ScannedRows;
import dev.fissure.internal.table.store.TableStore;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table that match a filter, for one run. This is where SQL, the table API and Spark all enter a table,
 * and where a scan, one column's index or a copy of several columns is chosen. It also takes aggregates and top rows, which an index may have more cheaply.
 */
public final class TableScan {
    /** A copy costs more to build than an index, which it makes up for only where the index has more than this to fetch. */
    private static final int ROWS_PER_CHEAP_FETCH = 2_000;

    private static final int SORT_IN_FETCHES = 2;
    private static final int MOST_CHECKED_COLUMNS = 4;

    private final TableStore store;
    private final Fields fields;
    private final BitSet stored;
    private final Predicate predicate;
    private final Run run;
    private final IndexLookup indexes;
    private int fetchedLater;

    TableScan(TableStore store, Fields fields, Predicate predicate, Run run) {
        this.store = store;
        this.fields = fields;
        this.stored = fields.stored();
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
        // A copy finds a box without reading a whole stripe, but the table's order must be restored by fetching.
        boolean isSmallBox = !(predicate instanceof ColumnPredicate)
                && store.copies().areFor(fields.snapshot())
                && !isNarrow()
                && indexes.areFew(Sample.matchingRows(fields.snapshot(), predicate), columnsRead() + SORT_IN_FETCHES);
        RowList found = isSmallBox ? fromCopy(new BitSet(), new BitSet(), copy -> copy.rowIds(predicate, run)) : null;
        if (found == null) {
            return byIndexOrScan(true);
        }
        found.sortDistinct();
        return new ListedRows(fields, found, Conjunction.TRUE);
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
        Function<Source, Relation> ofRows = rows -> aggregation
                .of(remainder == null ? rows : remainder.apply(inner -> rows).open(run), run)
                .results();
        if (aggregation.keepsOrder()) {
            return ofRows.apply(rows());
        }
        BitSet keys = new BitSet();
        for (Expression key : aggregation.keys()) {
            addColumn(keys, key.soleField());
        }
        Relation copied = fromCopy(
                keys,
                stored,
                copy -> orInOrder(() -> copy.aggregate(fields, predicate, aggregation, remainder, run), ofRows));
        if (copied != null) {
            return copied;
        }
        Source rows = byIndexOrScan(false);
        return rows instanceof ScannedRows ? ofRows.apply(rows) : orInOrder(() -> ofRows.apply(rows), ofRows);
    }

    /**
     * Returns the rows in the order of some fields, of which only the first {@code limit} are wanted. It may give more.
     *
     * @param remainder the steps between the table and the sort, which keep the fields as they are, or null
     */
    public Source top(List<SortKey> keys, long limit, @Nullable UnaryOperator<Operator> remainder) {
        TableScan first = remainder == null && !keys.isEmpty() ? narrowed(order().forTop(keys.get(0), limit)) : this;
        Function<Source, Source> sort = rows -> new Sort(
                        remainder == null ? inner -> rows : remainder.apply(inner -> rows),
                        fields.types(),
                        keys,
                        any -> limit)
                .open(run);
        if (!first.equals(this) || limit == 0 || limit > Sort.MOST_TOP_ROWS) {
            return sort.apply(first.rows());
        }
        // Few rows get past the first key, so their other fields are fetched, unless a remainder may read them.
        BitSet key = new BitSet();
        addColumn(key, keys.get(0).field());
        BitSet read = remainder == null || fields.columns().size() > MOST_CHECKED_COLUMNS ? key : stored;
        Source copied = fromCopy(
                key,
                read,
                copy -> orInOrder(
                        () -> Source.of(copy.top(fields, predicate, keys, (int) limit, remainder, run)), sort));
        return copied != null ? copied : sort.apply(byIndexOrScan(true));
    }

    private IndexedOrder order() {
        return new IndexedOrder(store, fields, predicate);
    }

    private TableScan narrowed(@Nullable Predicate filter) {
        return filter == null ? this : new TableScan(store, fields, filter, run).alsoFetching(fetchedLater);
    }

    /** Which row fails first depends on the order of the rows, so a failure is looked for again in the table's. */
    private <T> T orInOrder(Supplier<T> inAnyOrder, Function<Source, T> work) {
        try {
            return inAnyOrder.get();
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            T unused = work.apply(ScannedRows.of(fields, predicate));
            throw e;
        }
    }

    private void addColumn(BitSet columns, int field) {
        if (field >= 0 && fields.columns().get(field) != Fields.ROW_ID) {
            columns.set(fields.columns().get(field));
        }
    }

    /** Whether one column's index finds so few rows that no copy could do much better. */
    private boolean isNarrow() {
        return indexes.fetches(columnsRead()) <= fields.snapshot().rowLimit() / ROWS_PER_CHEAP_FETCH;
    }

    private int columnsRead() {
        return stored.cardinality() + fetchedLater;
    }

    /** Puts a question to a copy of several columns. Returns null if an index is cheaper, or no copy is to be had. */
    private <T> @Nullable T fromCopy(BitSet arranged, BitSet read, Function<CopyAccess, T> question) {
        Copies copies = store.copies();
        if (!copies.areFor(fields.snapshot()) || predicate.isFalse() || indexes.isLongList(predicate)) {
            return null;
        }
        boolean isNarrow = isNarrow();
        int narrowColumn = isNarrow && predicate instanceof ColumnPredicate range ? range.column() : -1;
        if (narrowColumn >= 0 && store.indexes().has(narrowColumn)) {
            return null;
        }
        Demand demand = Demand.of(predicate, arranged, read);
        boolean isWorthIt = narrowColumn >= 0
                ? copies.standInForIndex(narrowColumn, demand)
                : !isNarrow || copies.have(demand.filtered());
        if (!isWorthIt || demand.all().isEmpty()) {
            return null;
        }
        try (CopyAccess copy =
                copies.open(demand, fields.snapshot(), fields.snapshot().isSameAs(store.snapshot()), run.workers())) {
            if (copy == null) {
                if (copies.areUndecided(demand)) {
                    indexes.buildNothing(demand.filtered());
                }
                return null;
            }
            T answer = question.apply(copy);
            copy.countStandIn(narrowColumn);
            Profile.remark(run, copy::describe);
            return answer;
        }
    }

    private Source byIndexOrScan(boolean inOrder) {
        IndexLookup.Candidates found = indexes.find(columnsRead());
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
        boolean onlyCounts = aggregation.keys().isEmpty();
        boolean onlyBasic = onlyCounts;
        for (Measure measure : aggregation.measures()) {
            onlyCounts &= measure.countsRows();
            onlyBasic &= measure.isBasic();
        }
        int covering = indexes.coveringColumn();
        if (onlyCounts && (covering >= 0 || predicate.isTrue())) {
            Long count = covering >= 0
                    ? indexes.count()
                    : Long.valueOf(fields.snapshot().rowCount());
            Profile.remark(run, () -> covering >= 0 ? "by=[index]" : "by=[row count]");
            return count == null ? null : counted(aggregation, count);
        }
        if (covering < 0
                || !onlyBasic
                || fields.columns().size() != 1
                || fields.columns().get(0) != covering) {
            return null;
        }
        Groups groups = new Groups(aggregation, run);
        Scratch scratch = new Scratch();
        Profile.remark(run, () -> "by=[index]");
        boolean done = indexes.visit((keys, ids, from, to) -> {
            for (int start = from; start < to; start += VectorBatch.MOST_ROWS) {
                scratch.reset();
                groups.add(
                        fields.batch(
                                new BareKeys(keys, null), start, Math.min(VectorBatch.MOST_ROWS, to - start), scratch),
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
}
