package dev.fissure.internal.cli.shell;

import dev.fissure.internal.cli.terminal.SafeText;
import dev.fissure.internal.cli.terminal.TextWidth;
import java.io.PrintWriter;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;

/** Prints each row as a block with a line for each column, which suits rows too wide for a table. */
final class LinePrinter {
    private LinePrinter() {}

    static void print(Rows rows, PrintWriter out) throws SQLException {
        List<String> names = rows.names().stream().map(SafeText::of).toList();
        int width = names.stream().mapToInt(TextWidth::of).max().orElse(0);
        for (boolean first = true; rows.next(); first = false) {
            if (!first) {
                out.println();
            }
            for (int column = 0; column < names.size(); column++) {
                String cell = Objects.requireNonNullElse(rows.cell(column), "NULL");
                out.println(TextWidth.padLeft(names.get(column), width) + " = " + SafeText.of(cell));
            }
        }
    }
}
