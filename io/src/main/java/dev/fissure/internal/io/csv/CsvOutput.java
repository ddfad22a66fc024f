package dev.fissure.internal.io.csv;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.fissure.internal.io.cell.Cell;
import dev.fissure.internal.io.cell.Letters;
import dev.fissure.internal.io.file.OutputRows;
import dev.fissure.io.WriteOptions;
import dev.fissure.table.ColumnType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes rows of text as CSV that reads back to the same values, in UTF-8. */
public final class CsvOutput {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private final OutputRows rows;
    private final boolean spreadsheet;
    private final Cell scanner = new Cell(null, List.of());
    private final @Nullable String[] cells;
    private final boolean[] needsQuotes;

    /** A column that is not text and has had a value, so that {@code ""} in it can only be NULL. */
    private int typedColumn = -1;

    private CsvOutput(OutputRows rows, boolean spreadsheet) {
        int columns = rows.fields().size();
        this.rows = rows;
        this.spreadsheet = spreadsheet;
        this.cells = new String[columns];
        this.needsQuotes = new boolean[columns];
    }

    /** Writes all rows, and returns their number. */
    public static long write(Writer writer, OutputRows rows, char separator, WriteOptions options) throws IOException {
        writer.write(options.spreadsheet() ? "\uFEFF" : "");
        List<String> names = rows.fields().stream().map(OutputRows.Field::name).toList();
        return new CsvOutput(rows, options.spreadsheet()).writeAll(writer, separator, options.header() ? names : null);
    }

    private long writeAll(Writer writer, char separator, @Nullable List<String> header) throws IOException {
        CsvWriter csv = CsvWriter.builder()
                .fieldSeparator(separator)
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(new Quotes())
                .bufferSize(1 << 16)
                .build(writer);
        try {
            if (header != null) {
                for (int column = 0; column < cells.length; column++) {
                    setText(column, header.get(column));
                }
                csv.writeRecord(cells);
            }
            long count = 0;
            for (; rows.next(); count++) {
                takeRow();
                csv.writeRecord(cells);
            }
            csv.flush();
            return count;
        } catch (UncheckedIOException failure) {
            throw requireNonNull(failure.getCause());
        }
    }

    private void takeRow() throws IOException {
        boolean allNull = true;
        for (int column = 0; column < cells.length; column++) {
            String cell = rows.text(column);
            allNull &= cell == null;
            cells[column] = cell;
            needsQuotes[column] = false;
            if (cell != null && rows.fields().get(column).kind() == ColumnType.Kind.TEXT) {
                setText(column, cell);
            } else if (cell != null && typedColumn < 0) {
                typedColumn = column;
            }
        }
        // A row of empty cells would be skipped as no row at all.
        if (allNull && typedColumn >= 0) {
            cells[typedColumn] = "";
        } else if (allNull) {
            Arrays.fill(cells, Cell.NULL_MARK);
        }
    }

    private void setText(int column, String text) {
        String cell = spreadsheet && isFormula(text) ? "'" + text : text;
        cells[column] = cell;
        needsQuotes[column] = scanner.scan(cell) != Cell.Kind.TEXT
                || Letters.isPadding(cell.charAt(0))
                || Letters.isPadding(cell.charAt(cell.length() - 1))
                || cell.startsWith("\uFEFF")
                || cell.startsWith("#")
                // Any of these could be taken for the separator.
                || cell.indexOf(',') >= 0
                || cell.indexOf(';') >= 0
                || cell.indexOf('|') >= 0
                || cell.indexOf('\t') >= 0;
    }

    private static boolean isFormula(String text) {
        String trimmed = text.stripLeading();
        return (!text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0)
                || (!trimmed.isEmpty() && FORMULA_STARTS.indexOf(trimmed.charAt(0)) >= 0);
    }

    private final class Quotes implements QuoteStrategy {
        @Override
        public boolean quoteEmpty(int line, int column) {
            return true;
        }

        @Override
        public boolean quoteValue(int line, int column, String value) {
            return needsQuotes[column];
        }
    }
}
