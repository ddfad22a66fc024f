package dev.fissure.internal.table.column;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rows that break a key or a NOT NULL. */
public final class ConstraintViolation extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable UniqueKey key;
    private final String column;
    private final transient List<Object> values;

    private ConstraintViolation(String message, @Nullable UniqueKey key, String column, List<Object> values) {
        super(message);
        this.key = key;
        this.column = column;
        this.values = values;
    }

    public static ConstraintViolation ofNull(String table, String column) {
        return new ConstraintViolation(nullMessage(table, column), null, column, List.of());
    }

    static ConstraintViolation ofDuplicate(String table, UniqueKey key, List<Object> values) {
        return new ConstraintViolation(duplicateMessage(table, key, values, String::valueOf), key, "", values);
    }

    public boolean isDuplicate() {
        return key != null;
    }

    /** Returns the message for those who know the table by another name, and write values in another way. */
    public String describe(String table, Function<Object, String> text) {
        return key == null ? nullMessage(table, column) : duplicateMessage(table, key, values, text);
    }

    private static String nullMessage(String table, String column) {
        return "Column " + column + " of table " + table + " cannot be NULL.";
    }

    private static String duplicateMessage(
            String table, UniqueKey key, List<Object> values, Function<Object, String> text) {
        return "Duplicate key (" + String.join(", ", key.columns()) + ") = ("
                + values.stream().map(text).collect(Collectors.joining(", ")) + ") in table " + table + " violates its "
                + (key.primary() ? "primary key " : "unique constraint ") + key.name() + ".";
    }
}
