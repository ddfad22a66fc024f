package dev.fissure.internal.sql.catalog;

import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.internal.table.column.UniqueKey;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import dev.fissure.table.Table;
import dev.fissure.table.TableBuilder;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The standard's tables that list tables, columns and keys. */
public final class InformationSchema {
    private static final String TABLES = "information_schema.tables";
    private static final String COLUMNS = "information_schema.columns";
    private static final String KEYS = "information_schema.table_constraints";
    private static final String KEY_COLUMNS = "information_schema.key_column_usage";

    private InformationSchema() {}

    /** Returns the table with that whole name, as it is for some layers. */
    public static @Nullable NamedTable find(String name, Layers layers) {
        Table rows = switch (name.toLowerCase(Locale.ROOT)) {
            case TABLES -> tables(layers);
            case COLUMNS -> columns(layers.visible());
            case KEYS -> keys(layers.visible());
            case KEY_COLUMNS -> keyColumns(layers.visible());
            default -> null;
        };
        return rows == null ? null : NamedTable.system(rows.name(), () -> rows);
    }

    private static TableBuilder start(String name) {
        return Table.builder(name)
                .column("table_catalog", ColumnType.TEXT)
                .column("table_schema", ColumnType.TEXT)
                .column("table_name", ColumnType.TEXT);
    }

    private static Table tables(Layers layers) {
        TableBuilder rows = start(TABLES).column("table_type", ColumnType.TEXT);
        for (NamedTable table : layers.visible().stored()) {
            rows.row(
                    "memory",
                    "main",
                    table.name(),
                    layers.isTemporary(table.name()) ? "LOCAL TEMPORARY" : "BASE TABLE");
        }
        layers.visible().views().forEach(view -> rows.row("memory", "main", view.name(), "VIEW"));
        return rows.build();
    }

    private static Table columns(Catalog catalog) {
        TableBuilder rows = start(COLUMNS)
                .column("column_name", ColumnType.TEXT)
                .column("ordinal_position", ColumnType.INTEGER)
                .column("column_default", ColumnType.TEXT)
                .column("is_nullable", ColumnType.TEXT)
                .column("data_type", ColumnType.TEXT);
        for (NamedTable table : catalog.stored()) {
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
        for (View view : catalog.views()) {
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

    private static TableBuilder startOfKeys(String name) {
        return start(name)
                .column("constraint_catalog", ColumnType.TEXT)
                .column("constraint_schema", ColumnType.TEXT)
                .column("constraint_name", ColumnType.TEXT);
    }

    private static Table keys(Catalog catalog) {
        TableBuilder rows = startOfKeys(KEYS).column("constraint_type", ColumnType.TEXT);
        for (NamedTable table : catalog.stored()) {
            for (UniqueKey key : table.keys()) {
                rows.row(
                        "memory",
                        "main",
                        table.name(),
                        "memory",
                        "main",
                        key.name(),
                        key.primary() ? "PRIMARY KEY" : "UNIQUE");
            }
        }
        return rows.build();
    }

    private static Table keyColumns(Catalog catalog) {
        TableBuilder rows = startOfKeys(KEY_COLUMNS)
                .column("column_name", ColumnType.TEXT)
                .column("ordinal_position", ColumnType.INTEGER);
        for (NamedTable table : catalog.stored()) {
            for (UniqueKey key : table.keys()) {
                int position = 0;
                for (String column : key.columns()) {
                    rows.row("memory", "main", table.name(), "memory", "main", key.name(), column, ++position);
                }
            }
        }
        return rows.build();
    }
}
