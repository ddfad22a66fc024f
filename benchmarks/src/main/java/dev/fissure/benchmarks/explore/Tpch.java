package dev.fissure.benchmarks.explore;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.column.ColumnBuilder;
import dev.fissure.internal.table.column.ColumnHandle;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import dev.fissure.table.Table;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The tables and the 22 queries of TPC-H, from Trino's generator. Money and quantities are decimals. */
final class Tpch {
    private static final int QUERIES = 22;

    private Tpch() {}

    static List<Table> tables(double scale) {
        return TpchTable.getTables().stream()
                .map(table -> generate(table, scale))
                .toList();
    }

    private static <E extends TpchEntity> Table generate(TpchTable<E> table, double scale) {
        List<TpchColumn<E>> columns = table.getColumns();
        List<ColumnBuilder> builders = columns.stream()
                .map(column -> new ColumnBuilder(new Column(
                        column.getColumnName(),
                        switch (column.getType().getBase()) {
                            case INTEGER -> ColumnType.INTEGER;
                            case IDENTIFIER -> ColumnType.BIGINT;
                            case DATE -> ColumnType.DATE;
                            case DOUBLE -> ColumnType.decimal(15, 2);
                            case VARCHAR -> ColumnType.TEXT;
                        })))
                .toList();
        for (E row : table.createGenerator(scale, 1, 1)) {
            for (int at = 0; at < columns.size(); at++) {
                TpchColumn<E> column = columns.get(at);
                switch (column.getType().getBase()) {
                    case INTEGER -> builders.get(at).appendLong(column.getInteger(row));
                    case IDENTIFIER -> builders.get(at).appendLong(column.getIdentifier(row));
                    case DATE -> builders.get(at).appendLong(column.getDate(row));
                    case DOUBLE -> builders.get(at).appendLong(Math.round(100 * column.getDouble(row)));
                    case VARCHAR -> builders.get(at).append(column.getString(row));
                }
            }
        }
        return StoredTable.create(
                table.getTableName(),
                builders.getFirst().size(),
                builders.stream()
                        .map(builder -> ColumnHandle.of(builder.build()))
                        .toList());
    }

    /** Trino's typed literals become plain ones, and the view of query 15 becomes a WITH. */
    static Map<String, String> statements() throws IOException {
        Map<String, String> all = new LinkedHashMap<>();
        for (int query = 1; query <= QUERIES; query++) {
            try (InputStream text = requireNonNull(TpchTable.class.getResourceAsStream("queries/q" + query + ".sql"))) {
                all.put(
                        "Q" + query,
                        new String(text.readAllBytes(), StandardCharsets.UTF_8)
                                .replaceAll("(?i)decimal '([\\d.]+)'", "$1")
                                .replaceFirst("CREATE OR REPLACE VIEW (\\w+) AS([^;]*);", "WITH $1 AS ($2)"));
            }
        }
        return all;
    }
}
