package dev.fissure.internal.table.query;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.filter.Binder;
import dev.fissure.internal.table.filter.Condition;
import dev.fissure.internal.table.read.Fields;
import dev.fissure.internal.table.store.TableStore;
import dev.fissure.table.Filter;
import java.util.List;

/** One state of a table, and the way to its indexes. A query reads its tables through views that it took at its start. */
public record TableView(TableStore store, Snapshot snapshot) {
    /** Returns the threads that the table's owner allows a query. */
    public Workers workers() {
        return store.indexes().options().workers();
    }

    /**
     * Starts to read the rows that match a filter. It throws IllegalArgumentException for an unknown column, or a bound
     * that does not suit its column.
     *
     * @param columns the numbers of the columns to read, among which may be {@link Fields#ROW_ID}
     */
    public TableScan scan(Filter filter, List<Integer> columns, Run run) {
        run.checkpoint();
        Fields fields = new Fields(snapshot, columns);
        // A column that is loaded on first use is loaded now, while no lock is held.
        for (int column : columns) {
            if (column != Fields.ROW_ID) {
                snapshot.column(column);
            }
        }
        return new TableScan(store, fields, Binder.bind((Condition) filter, snapshot), run);
    }
}
