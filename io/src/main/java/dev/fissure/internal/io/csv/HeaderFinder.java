package dev.fissure.internal.io.csv;

import dev.fissure.internal.io.cell.Cell;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the table starts among a file's first rows, and whether it starts with names. The one firm sign of a
 * header is text above a column of numbers or dates. Without that sign, as little as possible is skipped, and a
 * line that fits the table never is.
 */
final class HeaderFinder {
    private static final int ROWS_BELOW = 50;
    private static final int LONGEST_TITLE = 40;

    enum Role {
        NAMES,
        DATA,
        UNKNOWN
    }

    private final List<SampleRow> rows;
    private final int usualWidth;
    private final int usedWidth;

    HeaderFinder(List<SampleRow> rows) {
        this.rows = rows;
        this.usualWidth = SampleRow.usualWidth(rows);
        this.usedWidth = rows.stream()
                .filter(row -> row.width() == usualWidth)
                .mapToInt(SampleRow::usedWidth)
                .max()
                .orElse(1);
    }

    int usualWidth() {
        return usualWidth;
    }

    /** Returns whether a row has the cells of the table's rows, empty ones at the end aside. */
    boolean fits(SampleRow row) {
        return row.width() >= usedWidth && row.usedWidth() <= usualWidth;
    }

    /** Returns the position of the table's first row, below any title. */
    int findStart() {
        int start = 0;
        while (start < rows.size() && !isTableRow(rows.get(start)) && !isNoTitle(start)) {
            start++;
        }
        if (start == rows.size() || (!isTableRow(rows.get(start)) && hasSparseRowAbove(start))) {
            return 0;
        }
        start = lastHeaderFrom(start);
        List<SampleRow> above = rows.subList(0, start);
        boolean gap = start > 0 && above.getLast().isBlank();
        boolean titles = switch (roleOf(rows.get(start))) {
            case NAMES -> true;
            case UNKNOWN -> gap || above.stream().allMatch(this::isPlainTitle);
            case DATA -> gap && above.stream().allMatch(this::isPlainTitle);
        };
        return titles ? start : 0;
    }

    /** A line with one cell filled is no title to another such line. */
    private boolean hasSparseRowAbove(int position) {
        return rows.subList(0, position).stream().anyMatch(row -> !row.isBlank() && fits(row));
    }

    private boolean isTableRow(SampleRow row) {
        return fits(row) && row.filled() >= Math.min(2, usedWidth);
    }

    private boolean isPlainTitle(SampleRow row) {
        return row.usedWidth() <= 1 && row.typed() == 0 && (row.width() == 1 || usedWidth > 2 || row.isBlank());
    }

    /** A spreadsheet pads a title to the table's width, but leaves half of its cells empty, and the last. */
    private boolean isNoTitle(int position) {
        SampleRow row = rows.get(position);
        if (row.isBlank()
                || !fits(row)
                || (row.text(0).endsWith(":") && !row.text(row.usedWidth() - 1).endsWith(":"))) {
            return false;
        }
        if (usedWidth == 1) {
            return position + 1 == rows.size() || !rows.get(position + 1).isBlank() || position > 2;
        }
        return row.filled() * 2 > usedWidth || row.usedWidth() == usedWidth || row.kind(0) == Cell.Kind.NUMBER;
    }

    /** Returns a row near the top that looks more like a header than the first does, although lines above it fit. */
    @Nullable
    SampleRow findRivalHeader(int start) {
        for (int next = start + 1;
                next < Math.min(rows.size(), start + LONGEST_TITLE)
                        && rows.get(next - 1).typed() == 0;
                next++) {
            if (looksLikeHeader(next, start)
                    && !rows.get(next).texts().equals(rows.get(start).texts())) {
                return rows.get(next);
            }
        }
        return null;
    }

    private boolean looksLikeHeader(int position, int earlier) {
        SampleRow row = rows.get(position);
        boolean setApart = rows.get(position - 1).isBlank() || rows.get(earlier).usedWidth() < row.usedWidth();
        return setApart
                && isTableRow(row)
                && row.typed() == 0
                && row.filled() >= usedWidth - 1
                && roleOf(row) == Role.NAMES;
    }

    /** Lines such as "Exported:,March" can be as wide as the table. A blank line or empty cells give them away. */
    private int lastHeaderFrom(int first) {
        int header = first;
        for (int next = first + 1;
                next < Math.min(rows.size(), first + LONGEST_TITLE) && !isNoTitle(next - 1);
                next++) {
            SampleRow row = rows.get(next);
            if (!isTableRow(row)) {
                continue;
            }
            Role role = roleOf(row);
            if (role != Role.NAMES && (row.usedWidth() == usedWidth || row.kind(0) != Cell.Kind.TEXT)) {
                break;
            }
            if (looksLikeHeader(next, header)) {
                header = next;
            }
        }
        return header;
    }

    Role roleOf(SampleRow row) {
        List<SampleRow> below = rowsBelow(row);
        boolean matches = false;
        for (int column = 0; column < row.width(); column++) {
            Cell.Kind usual = usualKind(below, column);
            Cell.Kind own = row.kind(column);
            if (usual != Cell.Kind.TEXT && own != Cell.Kind.EMPTY) {
                if (own != Cell.Kind.MISSING && (own != usual || isMarkedAsText(row, below.getFirst(), column))) {
                    return Role.NAMES;
                }
                matches = true;
            }
        }
        if (matches) {
            return hasNumberedNames(row, below) ? Role.NAMES : Role.DATA;
        }
        boolean loneValues = below.isEmpty() && row.typed() > 0 && row.typed() * 2 >= row.filled();
        return loneValues || recurs(row, below) ? Role.DATA : Role.UNKNOWN;
    }

    /**
     * Whether the row's only cells above numbers or dates are empty, so that it may be data with missing values. The
     * first column does not count, since data frames leave their index without a name.
     */
    boolean mayLackValues(SampleRow row) {
        List<SampleRow> below = rowsBelow(row);
        return roleOf(row) == Role.UNKNOWN
                && IntStream.range(1, row.width()).anyMatch(column -> usualKind(below, column) != Cell.Kind.TEXT);
    }

    /** Returns whether most cells of a column below a row are numbers, dates or booleans. */
    boolean isTypedBelow(SampleRow row, int column) {
        return usualKind(rowsBelow(row), column) != Cell.Kind.TEXT;
    }

    List<SampleRow> rowsBelow(SampleRow row) {
        return rows.stream()
                .filter(other -> other.line() > row.line() && !other.isBlank() && fits(other))
                .limit(ROWS_BELOW)
                .toList();
    }

    /** Recognises a name such as "1" in quotes, above numbers that have none. */
    private static boolean isMarkedAsText(SampleRow row, SampleRow next, int column) {
        return row.cells().get(column).quoted()
                && row.text(column).chars().noneMatch(character -> character == ',' || character == ' ')
                && !next.text(column).isEmpty()
                && !next.cells().get(column).quoted();
    }

    private static Cell.Kind usualKind(List<SampleRow> below, int column) {
        Map<Cell.Kind, Integer> counts = new EnumMap<>(Cell.Kind.class);
        below.forEach(row -> counts.merge(row.kind(column), 1, Integer::sum));
        for (Cell.Kind kind : List.of(Cell.Kind.NUMBER, Cell.Kind.TEMPORAL, Cell.Kind.BOOLEAN)) {
            if (counts.getOrDefault(kind, 0) >= counts.getOrDefault(Cell.Kind.TEXT, 1)) {
                return kind;
            }
        }
        return Cell.Kind.TEXT;
    }

    /** Recognises "country,2019,2020", and the ",0,1,2" of a data frame without names. */
    private static boolean hasNumberedNames(SampleRow row, List<SampleRow> below) {
        if (row.text(0).isEmpty() && !below.getFirst().text(0).isEmpty()) {
            if (IntStream.range(1, row.width())
                    .allMatch(column -> row.text(column).equals("" + (column - 1)))) {
                return true;
            }
        }
        return row.kind(0) != Cell.Kind.NUMBER
                && row.typed() >= 2
                && hasOnlyYears(row)
                && !hasOnlyYears(below.getFirst());
    }

    private static boolean hasOnlyYears(SampleRow row) {
        return row.cells().stream()
                .allMatch(cell -> !cell.isTyped() || cell.text().matches("(1[89]|2[01])\\d\\d"));
    }

    /** In a table of text, a first row whose values come again in half of the columns is one of the rows. */
    private static boolean recurs(SampleRow row, List<SampleRow> below) {
        List<SampleRow> others = below.stream()
                .filter(other -> !other.texts().equals(row.texts()))
                .toList();
        long recurring = IntStream.range(0, row.width())
                .filter(column -> !row.text(column).isEmpty())
                .filter(column ->
                        others.stream().anyMatch(other -> other.text(column).equals(row.text(column))))
                .count();
        return recurring > 0 && recurring * 2 >= row.filled();
    }
}
