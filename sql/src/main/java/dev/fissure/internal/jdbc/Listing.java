package dev.fissure.internal.jdbc;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.run.ResultColumn;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a result of metadata. */
final class Listing {
    private final List<String> labels = new ArrayList<>();
    private final List<ResultColumn> described = new ArrayList<>();
    private final List<@Nullable Object[]> rows = new ArrayList<>();

    /** Takes the labels with spaces between them. A column is text, or an integer after #, or a boolean after ?. */
    Listing(String columns) {
        for (String column : columns.split(" ", -1)) {
            String label = column.replaceFirst("^[#?]", "");
            ValueType type = switch (column.charAt(0)) {
                case '#' -> ValueType.INTEGER;
                case '?' -> ValueType.BOOLEAN;
                default -> ValueType.TEXT;
            };
            labels.add(label);
            described.add(new ResultColumn(label, type));
        }
    }

    static ResultSet empty(String columns) {
        return new Listing(columns).toResult();
    }

    /** Starts a row whose cells are all NULL. */
    Listing row() {
        rows.add(new Object[labels.size()]);
        return this;
    }

    Listing set(String label, @Nullable Object value) {
        rows.getLast()[labels.indexOf(label)] = value;
        return this;
    }

    ResultSet toResult() {
        return new FissureResultSet(null, new RowBuffer(ResultColumns.of(described), rows));
    }
}
