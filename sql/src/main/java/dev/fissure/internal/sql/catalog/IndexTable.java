package dev.fissure.internal.sql.catalog;

import dev.fissure.index.IndexStats;
import dev.fissure.table.ColumnType;
import dev.fissure.table.Table;
import dev.fissure.table.TableBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The system table that has a row for each index, and for each copy of several columns. */
final class IndexTable {
    static final String NAME = "fissure_indexes";

    private IndexTable() {}

    static Table of(List<NamedTable> tables) {
        TableBuilder rows = Table.builder(NAME)
                .column("table_name", ColumnType.TEXT)
                .column("column_name", ColumnType.TEXT)
                .column("strategy", ColumnType.TEXT)
                .column("pieces", ColumnType.INTEGER)
                .column("memory_bytes", ColumnType.BIGINT)
                .column("pending_updates", ColumnType.BIGINT)
                .column("queries", ColumnType.BIGINT)
                .column("rows_touched", ColumnType.BIGINT)
                .column("swaps", ColumnType.BIGINT);
        for (NamedTable table : tables) {
            Map<String, IndexStats> indexes = new LinkedHashMap<>(table.get().indexStats());
            table.get().copyStats().forEach(copy -> indexes.put(copy.name(), copy));
            indexes.forEach((column, index) -> rows.row(
                    table.name(),
                    column,
                    table.get().strategy().toString(),
                    index.pieces(),
                    index.memoryBytes(),
                    index.pendingUpdates(),
                    index.queries(),
                    index.rowsTouched(),
                    index.swaps()));
        }
        return rows.build();
    }
}
