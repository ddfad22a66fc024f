package dev.fissure.internal.sql.command;

import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.run.Rows;
import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.table.Column;
import dev.fissure.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds tables from the rows of queries. */
final class QueryTables {
    private QueryTables() {}

    /** Returns the columns that can hold a query's rows. */
    static List<Column> columns(Rows rows) {
        List<Column> columns = new ArrayList<>();
        for (String name : NamedTable.distinctIgnoringCase(rows.labels())) {
            columns.add(new Column(
                    name,
                    SqlTypes.toColumnType(rows.columns().get(columns.size()).valueType())));
        }
        return columns;
    }

    static Table build(String name, List<Column> columns, Set<String> notNull, @Nullable Rows rows) {
        List<ColumnFiller> fillers = columns.stream()
                .map(column -> new ColumnFiller(
                        column,
                        new Assignment(
                                name, column.name(), SqlTypes.of(column.type()), !notNull.contains(column.name()))))
                .toList();
        int count = 0;
        for (VectorBatch batch; rows != null && (batch = rows.nextBatch()) != null; count += batch.size()) {
            for (int column = 0; column < fillers.size(); column++) {
                fillers.get(column).append(batch.vector(column));
            }
        }
        return StoredTable.create(
                name, count, fillers.stream().map(ColumnFiller::build).toList());
    }
}
