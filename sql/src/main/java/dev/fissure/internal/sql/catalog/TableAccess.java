package dev.fissure.internal.sql.catalog;

import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.query.TableView;
import dev.fissure.internal.table.store.TableEditor;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/** A statement's way to the tables: as they are committed, or as its transaction has them. */
public sealed interface TableAccess permits AutoCommit, Transaction {
    Layers layers();

    /** Returns states of some tables that agree with each other and with the layers. It waits for no writer. */
    Map<NamedTable, TableView> views(List<NamedTable> tables);

    default TableView view(NamedTable table) {
        return Objects.requireNonNull(views(List.of(table)).get(table));
    }

    /** Returns a table's state for an estimate, which does not count as reading it. */
    Snapshot peek(NamedTable table);

    /** Runs work that changes a target, once no other statement or transaction does. The layers may be newer by then. */
    <T> T change(Target target, Supplier<T> work);

    /** Changes rows, within {@link #change}, and passes on the number that the edits return. */
    int edit(NamedTable table, ToIntFunction<TableEditor> edits);

    /** Replaces one of the layers, within {@link #change}. */
    void update(boolean temporary, UnaryOperator<Catalog> change);
}
