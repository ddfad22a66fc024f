package dev.fissure.internal.cli.shell;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query's result as text, read forward once. */
final class Rows {
    enum Kind {
        NUMBER,
        BOOLEAN,
        TEXT
    }

    private final ResultSet results;
    private final Interrupter interrupter;
    private final List<String> names = new ArrayList<>();
    private final List<Kind> kinds = new ArrayList<>();

    private @Nullable Runnable onFirstRow;

    Rows(ResultSet results, Interrupter interrupter, Runnable onFirstRow) throws SQLException {
        this.onFirstRow = onFirstRow;
        this.results = results;
        this.interrupter = interrupter;
        ResultSetMetaData columns = results.getMetaData();
        for (int column = 1; column <= columns.getColumnCount(); column++) {
            names.add(columns.getColumnLabel(column));
            kinds.add(kindOf(columns.getColumnType(column)));
        }
    }

    List<String> names() {
        return names;
    }

    Kind kind(int column) {
        return kinds.get(column);
    }

    boolean next() throws SQLException {
        interrupter.check();
        boolean more = results.next();
        if (onFirstRow != null) {
            onFirstRow.run();
            onFirstRow = null;
        }
        return more;
    }

    /** The current row's value in {@code column}, counted from 0, or null for NULL. */
    @Nullable
    String cell(int column) throws SQLException {
        return results.getString(column + 1);
    }

    private static Kind kindOf(int jdbcType) {
        return switch (jdbcType) {
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> Kind.NUMBER;
            case Types.REAL, Types.FLOAT, Types.DOUBLE, Types.DECIMAL, Types.NUMERIC -> Kind.NUMBER;
            case Types.BOOLEAN -> Kind.BOOLEAN;
            default -> Kind.TEXT;
        };
    }
}
