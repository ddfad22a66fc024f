package dev.fissure.internal.table.query;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.aggregate.Aggregation;
import dev.fissure.internal.engine.aggregate.Aggregation.Measure;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.expression.Field;
import dev.fissure.internal.engine.flow.Drain;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.operator.Limit;
import dev.fissure.internal.engine.sort.SortKey;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.read.Fields;
import dev.fissure.internal.table.store.TableStore;
import dev.fissure.table.Aggregate;
import dev.fissure.table.Batch;
import dev.fissure.table.Column;
import dev.fissure.table.Filter;
import dev.fissure.table.Order;
import dev.fissure.table.Query;
import dev.fissure.table.Result;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The table API's way into the engine. Each answer is a small plan, run on the snapshot that the table has then. */
public final class TableQuery implements Query {
    private static final long NO_LIMIT = Long.MAX_VALUE;

    private final TableStore store;
    private final Filter filter;
    private final List<SortColumn> order;
    private final long limit;

    public TableQuery(TableStore store) {
        this(store, Filter.all(), List.of(), NO_LIMIT);
    }

    private TableQuery(TableStore store, Filter filter, List<SortColumn> order, long limit) {
        this.store = store;
        this.filter = filter;
        this.order = order;
        this.limit = limit;
    }

    @Override
    public TableQuery where(Filter more) {
        return new TableQuery(store, filter.and(more), order, limit);
    }

    @Override
    public Query orderBy(Order... orders) {
        List<SortColumn> columns = new ArrayList<>();
        for (Order each : orders) {
            SortColumn column = (SortColumn) each;
            store.snapshot().schema().indexOf(column.column());
            columns.add(column);
        }
        return new TableQuery(store, filter, columns, limit);
    }

    @Override
    public Query limit(long rows) {
        if (rows < 0) {
            throw new IllegalArgumentException("The limit cannot be negative, but is " + rows + ".");
        }
        return new TableQuery(store, filter, order, Math.min(limit, rows));
    }

    @Override
    public long count() {
        Object count = new TableQuery(store, filter, List.of(), NO_LIMIT)
                .aggregate(Aggregate.count())
                .get(0);
        return Math.min((Long) requireNonNull(count), limit);
    }

    @Override
    public List<@Nullable Object> aggregate(Aggregate... aggregates) {
        return groupBy(List.of(), aggregates).get(0);
    }

    @Override
    public List<List<@Nullable Object>> groupBy(List<String> columns, Aggregate... aggregates) {
        Reading reading = new Reading();
        List<Expression> keys = new ArrayList<>(columns.size());
        for (String column : columns) {
            keys.add(reading.field(column));
        }
        List<Measure> measures = new ArrayList<>(aggregates.length);
        for (Aggregate aggregate : aggregates) {
            measures.add(((AggregateCall) aggregate).toMeasure(reading.snapshot.schema(), reading::field));
        }
        Aggregation aggregation = new Aggregation(keys, measures);
        return new GroupRows(
                limit == NO_LIMIT
                        ? reading.scan().aggregate(aggregation, null)
                        : aggregation.of(reading.arranged(), reading.run).results());
    }

    @Override
    public Result select(String... columns) {
        Reading reading = new Reading();
        ColumnData[] data = new ColumnData[columns.length];
        Arrays.setAll(data, at -> reading.snapshot.column(columns[at]));
        reading.columns.add(Fields.ROW_ID);
        reading.fetchedLater = columns.length;
        Source rows = reading.arranged();
        return new RowResult(
                limit == NO_LIMIT ? rows : Source.of(Drain.collect(rows, reading.types(), reading.run)), data);
    }

    @Override
    public Result selectAll() {
        return select(
                store.snapshot().schema().columns().stream().map(Column::name).toArray(String[]::new));
    }

    /** Returns the ids of the matching rows. */
    public RowList rowIds() {
        RowList ids = new RowList();
        for (Batch batch : select()) {
            for (int row = 0; row < batch.size(); row++) {
                ids.add(batch.rowId(row));
            }
        }
        return ids;
    }

    /** One run of this query, and the columns that it reads. */
    private final class Reading {
        final Snapshot snapshot = store.snapshot();
        final TableView view = new TableView(store, snapshot);
        final Run run = new Run(view.workers());
        final List<Integer> columns = new ArrayList<>();
        int fetchedLater;

        Expression field(String name) {
            int column = snapshot.schema().indexOf(name);
            if (!columns.contains(column)) {
                columns.add(column);
            }
            return new Field(
                    Fields.typeOf(snapshot.schema().columns().get(column).type()), columns.indexOf(column));
        }

        List<ValueType> types() {
            return new Fields(snapshot, columns).types();
        }

        TableScan scan() {
            return view.scan(filter, columns, run).alsoFetching(fetchedLater);
        }

        /** Returns the rows sorted and limited. */
        Source arranged() {
            List<SortKey> keys = new ArrayList<>(order.size());
            for (SortColumn each : order) {
                keys.add(new SortKey(field(each.column()).soleField(), each.descending(), each.nullsAtStart()));
            }
            Source rows = keys.isEmpty() ? scan().rows() : scan().top(keys, limit, null);
            return limit == NO_LIMIT ? rows : new Limit(any -> rows, any -> 0, any -> limit).open(run);
        }
    }

    /** A view of the groups, whose values are boxed only when they are read. */
    private static final class GroupRows extends AbstractList<List<@Nullable Object>> implements RandomAccess {
        private final Relation groups;

        GroupRows(Relation groups) {
            this.groups = groups;
        }

        @Override
        public List<@Nullable Object> get(int group) {
            return groups.row(Objects.checkIndex(group, size()));
        }

        @Override
        public int size() {
            return groups.size();
        }
    }
}
