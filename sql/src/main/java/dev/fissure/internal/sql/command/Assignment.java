package dev.fissure.internal.sql.command;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.Casts;
import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.table.Column;
import org.jspecify.annotations.Nullable;

/** Fits values to one column of a table, as CAST would. */
record Assignment(String table, String column, ValueType type, boolean nullable) {
    static Assignment of(NamedTable table, int index) {
        Column column = table.columns().get(index);
        return new Assignment(table.name(), column.name(), SqlTypes.of(column.type()), table.isNullable(index));
    }

    @Nullable
    Object fit(@Nullable Object value) {
        if (value == null && !nullable) {
            throw new SqlError(SqlError.Kind.NULL_NOT_ALLOWED, place() + " cannot be NULL.");
        }
        return value == null ? null : convert(value);
    }

    Object convert(Object value) {
        try {
            return Casts.cast(value, type);
        } catch (SqlError e) {
            throw new SqlError(e.kind(), place() + ": " + e.getMessage(), e.getCause());
        }
    }

    private String place() {
        return "Column " + column + " of table " + table;
    }
}
