package dev.fissure.internal.table.record;

import dev.fissure.table.Result;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The first rows of a result, in columns for a person to read. */
public final class RowsText {
    private static final int MOST_ROWS = 10;
    private static final int LONGEST_CELL = 40;

    private RowsText() {}

    public static String of(Result result) {
        List<List<@Nullable Object>> rows = result.stream().limit(MOST_ROWS + 1).toList();
        List<List<String>> lines = new ArrayList<>();
        lines.add(result.columns().stream().map(column -> cell(column.name())).toList());
        rows.stream()
                .limit(MOST_ROWS)
                .forEach(row -> lines.add(row.stream().map(RowsText::cell).toList()));
        int[] widths = new int[result.columns().size()];
        lines.forEach(line -> Arrays.setAll(
                widths, column -> Math.max(widths[column], line.get(column).length())));
        StringJoiner text = new StringJoiner("\n");
        for (List<String> line : lines) {
            StringJoiner cells = new StringJoiner(" | ");
            for (int column = 0; column < widths.length; column++) {
                cells.add(line.get(column)
                        + " ".repeat(widths[column] - line.get(column).length()));
            }
            text.add(cells.toString().stripTrailing());
        }
        return text + (rows.size() > MOST_ROWS ? "\n..." : rows.isEmpty() ? "\n(no rows)" : "");
    }

    /** Returns a value cut short, and with nothing that a terminal would obey. */
    static String cell(@Nullable Object value) {
        String text = value == null
                ? "NULL"
                : value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
        StringBuilder shown = new StringBuilder();
        text.codePoints()
                .limit(LONGEST_CELL)
                .forEach(character -> shown.appendCodePoint(
                        Character.isISOControl(character) || Character.getType(character) == Character.FORMAT
                                ? '\uFFFD'
                                : character));
        return text.codePointCount(0, text.length()) > LONGEST_CELL ? shown + "..." : shown.toString();
    }
}
