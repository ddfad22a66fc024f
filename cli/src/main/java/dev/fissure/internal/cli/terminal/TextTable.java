package dev.fissure.internal.cli.terminal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;

/** Rows of text in aligned columns, under a header. Every cell is made {@linkplain SafeText safe}. */
public final class TextTable {
    /** A column's heading, and whether it holds numbers, which are set flush right and never shortened. */
    public record Column(String name, boolean numeric) {
        public static Column text(String name) {
            return new Column(name, false);
        }

        public static Column number(String name) {
            return new Column(name, true);
        }
    }

    private static final String GAP = "  ";
    private static final int LEAST_SHORTENED_WIDTH = 20;

    private final List<Column> columns;
    private final List<List<String>> rows = new ArrayList<>();
    private final int[] widths;
    private boolean cellsShortened;
    private int shownColumns;

    public TextTable(List<Column> columns) {
        this.columns = columns.stream()
                .map(column -> new Column(SafeText.of(column.name()), column.numeric()))
                .toList();
        this.widths = this.columns.stream()
                .mapToInt(column -> Math.max(1, TextWidth.of(column.name())))
                .toArray();
        this.shownColumns = widths.length;
    }

    public void add(List<String> cells) {
        List<String> row = cells.stream().map(SafeText::of).toList();
        for (int column = 0; column < widths.length; column++) {
            widths[column] = Math.max(widths[column], TextWidth.of(row.get(column)));
        }
        rows.add(row);
    }

    /** Makes the lines fit {@code width}: first by shortening the widest text, then by leaving out the last columns. */
    public void fit(int width) {
        int[] natural = widths.clone();
        int cap = width;
        while (cap > LEAST_SHORTENED_WIDTH && lineWidth(natural, cap) > width) {
            cap--;
        }
        while (shownColumns > 1 && lineWidth(natural, cap) > width) {
            shownColumns--;
        }
        for (int column = 0; column < shownColumns; column++) {
            widths[column] = capped(natural, column, cap);
            cellsShortened |= widths[column] < natural[column];
        }
    }

    public int shownColumns() {
        return shownColumns;
    }

    public boolean cellsShortened() {
        return cellsShortened;
    }

    public void print(PrintWriter out) {
        out.println(line(column -> columns.get(column).name()));
        out.println(line(column -> "─".repeat(widths[column])));
        for (List<String> row : rows) {
            out.println(line(row::get));
        }
    }

    private int lineWidth(int[] natural, int cap) {
        int width = GAP.length() * (shownColumns - 1);
        for (int column = 0; column < shownColumns; column++) {
            width += capped(natural, column, cap);
        }
        return width;
    }

    private int capped(int[] natural, int column, int cap) {
        return columns.get(column).numeric() ? natural[column] : Math.min(natural[column], cap);
    }

    private String line(IntFunction<String> cells) {
        StringJoiner line = new StringJoiner(GAP);
        for (int column = 0; column < shownColumns; column++) {
            String cell = TextWidth.shorten(cells.apply(column), widths[column]);
            if (columns.get(column).numeric()) {
                line.add(TextWidth.padLeft(cell, widths[column]));
            } else {
                line.add(column == shownColumns - 1 ? cell : TextWidth.padRight(cell, widths[column]));
            }
        }
        return line.toString();
    }
}
