package dev.fissure.internal.io.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import dev.fissure.internal.io.cell.Cell;
import dev.fissure.internal.io.file.Limits;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** One of a file's first rows, from which its layout is found. */
record SampleRow(long line, List<Value> cells) {
    private static final int MAX_ROWS = 200;
    private static final Pattern RULE = Pattern.compile("(?::?[-=][-=+]*:?)?");

    record Value(String text, Cell.Kind kind, boolean quoted) {
        boolean isEmpty() {
            return text.isEmpty();
        }

        boolean isTyped() {
            return kind == Cell.Kind.NUMBER || kind == Cell.Kind.TEMPORAL || kind == Cell.Kind.BOOLEAN;
        }
    }

    /** The rows before the first misplaced quote, if {@code broken}, and otherwise those of the whole sample. */
    record Rows(List<SampleRow> list, boolean broken) {}

    /** Returns the first rows of a text, and a blank row for each run of them. */
    static Rows parse(String text, long firstLine, Dialect dialect, Cell scanner) {
        String standard = dialect.isStandard() ? text : Respeller.respell(text, dialect);
        List<SampleRow> rows = new ArrayList<>();
        try {
            for (SampleRow row :
                    dialect.tokenizer(true).build(new Collector(firstLine, scanner), new StringReader(standard))) {
                if (!row.isBlank() || (!rows.isEmpty() && !rows.getLast().isBlank())) {
                    rows.add(row);
                }
                if (rows.size() == MAX_ROWS) {
                    break;
                }
            }
            return new Rows(rows, false);
        } catch (CsvParseException misplacedQuote) {
            if (misplacedQuote.getCause() instanceof Error error) {
                throw error;
            }
            return new Rows(rows, true);
        }
    }

    /** Returns the most common number of cells. A tie goes to the earliest, though not to a single cell. */
    static int usualWidth(List<SampleRow> rows) {
        Map<Integer, Integer> counts = new HashMap<>();
        List<SampleRow> filled =
                new ArrayList<>(rows.stream().filter(row -> !row.isBlank()).toList());
        // Notes below a short table must not outvote it.
        while (filled.size() > 2
                && filled.getFirst().width() > 1
                && filled.get(1).width() > 1
                && filled.getLast().width() == 1) {
            filled.removeLast();
        }
        filled.forEach(row -> counts.merge(row.width(), 1, Integer::sum));
        int usual = 1;
        for (SampleRow row : filled) {
            int lead = counts.getOrDefault(row.width(), 0) - counts.getOrDefault(usual, 0);
            usual = lead > 0 || (lead == 0 && usual == 1) ? row.width() : usual;
        }
        return usual;
    }

    int width() {
        return cells.size();
    }

    /** Returns the number of cells up to the last that is not empty. */
    int usedWidth() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    long filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    long typed() {
        return cells.stream().filter(Value::isTyped).count();
    }

    /** Returns whether it is a line of dashes, such as database shells put below a header. */
    boolean isRule() {
        return cells.stream().allMatch(cell -> RULE.matcher(cell.text()).matches())
                && cells.stream().anyMatch(cell -> cell.text().length() > 1);
    }

    /** Returns the row with an empty cell before its first. */
    SampleRow shifted() {
        List<Value> moved = new ArrayList<>(cells);
        moved.addFirst(new Value("", Cell.Kind.EMPTY, cells.getFirst().quoted()));
        return new SampleRow(line, moved);
    }

    /** Returns whether a cell is a number, a date or a boolean without quotes. */
    boolean hasBareValue(int column) {
        return column < cells.size()
                && cells.get(column).isTyped()
                && !cells.get(column).quoted();
    }

    String joined() {
        return String.join(" ", texts()).strip();
    }

    boolean isBlank() {
        return usedWidth() == 0;
    }

    String text(int column) {
        return column < cells.size() ? cells.get(column).text() : "";
    }

    List<String> texts() {
        return cells.stream().map(Value::text).toList();
    }

    Cell.Kind kind(int column) {
        return column < cells.size() ? cells.get(column).kind() : Cell.Kind.EMPTY;
    }

    private static final class Collector extends AbstractBaseCsvCallbackHandler<SampleRow> {
        private final long firstLine;
        private final Cell scanner;
        private final List<Value> cells = new ArrayList<>();

        Collector(long firstLine, Cell scanner) {
            this.firstLine = firstLine;
            this.scanner = scanner;
        }

        @Override
        protected void handleBegin(long line) {
            cells.clear();
        }

        @Override
        protected void handleField(int column, char[] text, int offset, int length, boolean quoted) {
            // One cell past the limit is enough to refuse the file.
            if (column <= Limits.COLUMNS) {
                Cell.Kind kind = scanner.scan(text, offset, offset + length, false);
                cells.add(new Value(scanner.text(), kind, quoted));
            }
        }

        @Override
        protected SampleRow buildRecord() {
            return new SampleRow(firstLine + getStartingLineNumber() - 1, List.copyOf(cells));
        }
    }
}
