package dev.fissure.internal.io.csv;

import dev.fissure.internal.io.cell.Cell;
import java.util.List;
import java.util.stream.IntStream;

/** Recognises what some programs put between a header and the rows, or leave out of the header. */
final class Subheaders {
    private static final int LATEST_RULE = 45;

    private Subheaders() {}

    /** Returns the line of dashes below the header, after a line of units if there is one, or nothing. */
    static List<SampleRow> find(List<SampleRow> rows) {
        List<SampleRow> filled = rows.stream().filter(row -> !row.isBlank()).toList();
        for (int at = 1; at < Math.min(filled.size(), LATEST_RULE); at++) {
            for (int lines = Math.min(2, at); filled.get(at).isRule() && lines > 0; lines--) {
                List<SampleRow> subheader = filled.subList(at - lines + 1, at + 1);
                if (isSubheader(filled.get(at - lines), subheader, rows)) {
                    return subheader;
                }
            }
        }
        return List.of();
    }

    private static boolean isSubheader(SampleRow header, List<SampleRow> lines, List<SampleRow> rows) {
        List<SampleRow> others =
                rows.stream().filter(row -> !lines.contains(row)).toList();
        HeaderFinder finder = new HeaderFinder(others);
        SampleRow rule = lines.getLast();
        boolean spans = rule.filled() >= header.filled()
                || (rule.width() == 1 && rule.text(0).contains("-+-"));
        if (!spans
                || !others.get(finder.findStart()).equals(header)
                || header.typed() == header.filled()
                || lines.getFirst().typed() > 0) {
            return false;
        }
        // Dashes that come again further down stand for missing values.
        List<SampleRow> below = finder.rowsBelow(rule);
        if (IntStream.range(0, rule.width())
                .anyMatch(column -> !rule.text(column).isEmpty()
                        && below.stream().anyMatch(row -> row.text(column).equals(rule.text(column))))) {
            return false;
        }
        boolean underlines = IntStream.range(0, rule.width())
                .allMatch(column ->
                        rule.text(column).length() >= header.text(column).length());
        boolean aboveValues = IntStream.range(0, header.width())
                .anyMatch(column ->
                        finder.isTypedBelow(rule, column) && below.stream().anyMatch(row -> row.hasBareValue(column)));
        if (aboveValues) {
            return underlines || rule.texts().stream().anyMatch(text -> text.length() > 2);
        }
        // Among nothing but text, dashes may be values. A shell gives itself away by lines of another width.
        return underlines && lines.size() == 1 && rows.stream().anyMatch(row -> row.width() != header.width());
    }

    /** Returns whether a row has no value, but words above several columns that have nothing else. */
    static boolean mayBeUnits(SampleRow row, HeaderFinder finder) {
        List<SampleRow> below = finder.rowsBelow(row);
        long wordsAboveValues = IntStream.range(0, row.width())
                .filter(column -> row.kind(column) == Cell.Kind.TEXT
                        && finder.isTypedBelow(row, column)
                        && below.stream().noneMatch(other -> other.kind(column) == Cell.Kind.TEXT))
                .count();
        return row.typed() == 0 && !row.isRule() && wordsAboveValues > 1;
    }

    /** Returns whether every row has one cell more than the first, and begins with a name of its own, as R writes them. */
    static boolean hasRowNames(List<SampleRow> rows, Dialect dialect) {
        SampleRow header = rows.getFirst();
        List<SampleRow> body = rows.stream()
                .skip(1)
                .filter(row -> !row.isBlank() && row.width() > 1)
                .toList();
        boolean shaped = header.filled() == header.width()
                && header.typed() < header.width()
                && body.stream()
                        .allMatch(row -> row.width() == header.width() + 1
                                && !row.text(0).isEmpty())
                && body.stream().anyMatch(row -> row.usedWidth() == row.width())
                && body.stream().map(row -> row.text(0)).distinct().count() == body.size();
        boolean quoted = header.cells().getFirst().quoted()
                && body.stream().allMatch(row -> row.cells().getFirst().quoted());
        if (!shaped || quoted) {
            return shaped;
        }
        // With no quotes to show it, one name may be a title, and one cell more a comma within a number or a name.
        if (header.width() == 1) {
            return false;
        }
        boolean counts = IntStream.range(0, body.size())
                .allMatch(row -> body.get(row).text(0).equals(String.valueOf(row + 1)));
        return body.getFirst().typed() > 0
                && (dialect.separator() != ','
                        || (counts
                                && IntStream.range(1, header.width())
                                        .noneMatch(column -> mayBeOneNumber(body, column))));
    }

    private static boolean mayBeOneNumber(List<SampleRow> body, int column) {
        return body.stream()
                .allMatch(row -> row.kind(column) == Cell.Kind.NUMBER
                        && row.text(column + 1).matches("\\d+"));
    }
}
