package dev.fissure.internal.cli.shell;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.cli.terminal.SafeText;
import java.sql.SQLException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Prints a header and every row. NULL is an empty cell, and empty text is {@code ""}. */
final class CsvPrinter {
    private CsvPrinter() {}

    static void print(Rows rows, Console console) throws SQLException {
        CsvWriter csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(QuoteStrategies.EMPTY)
                .bufferSize(0)
                .build(console.out());
        // A file or a pipe gets the data exactly.
        UnaryOperator<String> shown = console.outIsTerminal() ? SafeText::of : UnaryOperator.identity();
        // A statement that fails on its first row prints nothing.
        boolean more = rows.next();
        csv.writeRecord(rows.names().stream().map(shown).toList());
        @Nullable String[] cells = new String[rows.names().size()];
        for (; more; more = rows.next()) {
            for (int column = 0; column < cells.length; column++) {
                String cell = rows.cell(column);
                cells[column] = cell == null ? null : shown.apply(cell);
            }
            csv.writeRecord(cells);
        }
    }
}
