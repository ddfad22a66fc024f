package dev.fissure.internal.io.file;

import dev.fissure.table.ColumnType;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows on their way to a file: a cursor that starts before its first row. */
public interface OutputRows {
    /** A column's name and type. Unlike a table's, its decimals may have up to 38 digits. */
    record Field(String name, ColumnType.Kind kind, int precision, int scale) {
        public static Field of(String name, ColumnType type) {
            return new Field(name, type.kind(), type.precision(), type.scale());
        }
    }

    List<Field> fields();

    boolean next() throws IOException;

    /** Returns a value of the current row, of the class that a table gives for its type, or null for NULL. */
    @Nullable
    Object value(int column);

    /** Returns a value as text that reads back to it, or null for NULL. */
    default @Nullable String text(int column) {
        Object value = value(column);
        return value == null ? null : Wording.value(value);
    }
}
