package dev.fissure.internal.cli.shell;

import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.cli.terminal.TextTable;
import dev.fissure.internal.cli.terminal.Units;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Prints a result in aligned columns, for people. It shortens a huge result, and says so. */
final class TablePrinter {
    /** The most rows held in memory at a time. A longer result is printed as several tables. */
    private static final int PAGE_ROWS = 10_000;

    /** How many rows are counted for someone at a terminal, who waits to learn how many were left out. */
    private static final long MOST_COUNTED = 10_000_000;

    private final Rows rows;
    private final Console console;
    private final long maxRows;
    private final int width;

    private long printed;
    private int shownColumns;
    private boolean cellsShortened;

    /** Prepares to print at most {@code maxRows} rows, fitted to {@code width} columns if on a terminal. */
    TablePrinter(Rows rows, Console console, long maxRows, int width) {
        this.rows = rows;
        this.console = console;
        this.maxRows = maxRows;
        this.width = width;
        this.shownColumns = rows.names().size();
    }

    void print() throws SQLException {
        boolean more = rows.next();
        do {
            TextTable page = newPage();
            for (long end = Math.min(maxRows, printed + PAGE_ROWS); more && printed < end; printed++) {
                addRow(page);
                more = rows.next();
            }
            print(page);
        } while (more && printed < maxRows);
        summarise(more);
    }

    private TextTable newPage() {
        return new TextTable(IntStream.range(0, rows.names().size())
                .mapToObj(
                        column -> new TextTable.Column(rows.names().get(column), rows.kind(column) == Rows.Kind.NUMBER))
                .toList());
    }

    private void addRow(TextTable page) throws SQLException {
        List<String> cells = new ArrayList<>();
        for (int column = 0; column < rows.names().size(); column++) {
            cells.add(Objects.requireNonNullElse(rows.cell(column), "NULL"));
        }
        if (cells.size() == 1) {
            // With no neighbours to misalign, text such as a query's plan can keep its lines.
            List<String> lines = cells.getFirst().lines().toList();
            (lines.isEmpty() ? cells : lines).forEach(line -> page.add(List.of(line)));
        } else {
            page.add(cells);
        }
    }

    private void print(TextTable page) {
        if (console.outIsTerminal() && rows.names().size() > 1) {
            page.fit(width);
            shownColumns = Math.min(shownColumns, page.shownColumns());
            cellsShortened |= page.cellsShortened();
        }
        page.print(console.out());
        console.out().flush();
    }

    private void summarise(boolean rowsLeft) throws SQLException {
        List<String> notes = new ArrayList<>();
        notes.add(
                rowsLeft ? "first " + Units.count(printed) + " of " + countAll() : Units.count(printed, "row", "rows"));
        if (shownColumns < rows.names().size()) {
            notes.add(
                    "first " + shownColumns + " of " + Units.count(rows.names().size()) + " columns");
        }
        if (cellsShortened) {
            notes.add("long text shortened");
        }
        if (rowsLeft || notes.size() > 1) {
            notes.add("the formats csv and json show all");
        }
        console.out().println("(" + String.join("; ", notes) + ")");
        if (rowsLeft && !console.outIsTerminal()) {
            // A program that reads the output, such as grep, may hide the line above.
            console.out().flush();
            console.warn("Only the first " + Units.count(printed, "row was", "rows were")
                    + " printed. Use --max-rows all, or --format csv.");
        }
    }

    private String countAll() throws SQLException {
        long total = printed + 1;
        while (rows.next()) {
            if (console.outIsTerminal() && total >= MOST_COUNTED) {
                return "more than " + Units.count(total) + " rows";
            }
            total++;
        }
        return Units.count(total) + " rows";
    }
}
