package dev.fissure.internal.sql.catalog;

import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import dev.fissure.table.Table;
import dev.fissure.table.TableBuilder;
import org.jspecify.annotations.Nullable;

/** The standard's two tables that list tables and columns. */
public final class InformationSchema {
    private static final String TABLES = "information_schema.tables";
    private static final String COLUMNS = "information_schema.columns";

    private InformationSchema() {}

    /** Returns the table with that whole name, as it is for the present catalog. */
    public static @Nullable NamedTable find(String name, Tables tables) {
        if (!name.equalsIgnoreCase(TABLES) && !name.equalsIgnoreCase(COLUMNS)) {
            return null;
        }
        Table rows = name.equalsIgnoreCase(TABLES) ? tables(tables) : columns(tables);
        return NamedTable.system(rows.name(), () -> rows);
    }

    private static TableBuilder start(String name) {
        return Table.builder(name)
                .column("table_catalog", ColumnType.TEXT)
                .column("table_schema", ColumnType.TEXT)
                .column("table_name", ColumnType.TEXT);
    }

    private static Table tables(Tables tables) {
        TableBuilder rows = start(TABLES).column("table_type", ColumnType.TEXT);
        for (NamedTable table : tables.stored()) {
            rows.row(
                    "memory",
                    "main",
                    table.name(),
                    tables.isTemporary(table.name()) ? "LOCAL TEMPORARY" : "BASE TABLE");
        }
        tables.catalog().views().forEach(view -> rows.row("memory", "main", view.name(), "VIEW"));
        return rows.build();
    }

    private static Table columns(Tables tables) {
        TableBuilder rows = start(COLUMNS)
                .column("column_name", ColumnType.TEXT)
                .column("ordinal_position", ColumnType.INTEGER)
                .column("column_default", ColumnType.TEXT)
                .column("is_nullable", ColumnType.TEXT)
                .column("data_type", ColumnType.TEXT);
        for (NamedTable table : tables.stored()) {
            for (int at = 0; at < table.columns().size(); at++) {
                String type = SqlTypes.of(table.columns().get(at).type()).toString();
                String nullable = table.isNullable(at) ? "YES" : "NO";
                rows.row(
                        "memory",
                        "main",
                        table.name(),
                        table.columnNames().get(at),
                        at + 1,
                        table.defaultOf(at),
                        nullable,
                        type);
            }
        }
        for (View view : tables.catalog().views()) {
            int position = 0;
            for (Column column : view.columns()) {
                rows.row(
                        "memory",
                        "main",
                        view.name(),
                        column.name(),
                        ++position,
                        null,
                        "YES",
                        SqlTypes.of(column.type()).toString());
            }
        }
        return rows.build();
    }
}
