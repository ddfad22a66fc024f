package dev.fissure.internal.cli.shell;

import dev.fissure.index.IndexStats;
import dev.fissure.index.Piece;
import dev.fissure.internal.cli.option.ColumnArgument;
import dev.fissure.internal.cli.terminal.CrackPicture;
import dev.fissure.internal.cli.terminal.SafeText;
import dev.fissure.internal.cli.terminal.TextTable;
import dev.fissure.internal.cli.terminal.Units;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.copy.CopyStats;
import dev.fissure.table.ColumnType;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** What {@code .pieces} prints: how far one column has cracked, alone and in copies with others. */
final class PiecesView {
    private static final int LISTED_PIECES = 8;
    private static final int WIDEST = 120;

    private final ColumnData column;
    private final List<Piece> pieces;
    private final PrintWriter out;

    private PiecesView(ColumnData column, List<Piece> pieces, PrintWriter out) {
        this.column = column;
        this.pieces = pieces;
        this.out = out;
    }

    static void print(StoredTable table, String tableName, String typedColumn, int width, PrintWriter out) {
        String columnName = ColumnArgument.resolve(table, typedColumn);
        List<Piece> pieces = table.pieces(columnName);
        String title = SafeText.of(tableName + "." + columnName);
        IndexStats stats = table.indexStats().get(columnName);
        List<CopyStats> copies = table.copyStats().stream()
                .filter(copy -> copy.columns().contains(columnName))
                .toList();
        for (CopyStats copy : copies) {
            out.println(
                    SafeText.of(tableName + " " + copy.name()) + ", copied together: " + figures(copy, copy.pieces()));
            out.println(
                    "It has " + Units.count(copy.copiedRows()) + " of " + Units.count(table.rowCount(), "row", "rows")
                            + (copy.cutColumns().isEmpty()
                                    ? ""
                                    : ", first cut on " + SafeText.of(String.join(", ", copy.cutColumns())))
                            + ".");
        }
        if (!copies.isEmpty() && stats == null) {
            return;
        } else if (!copies.isEmpty()) {
            out.println();
        }
        if (stats == null || pieces.isEmpty()) {
            out.println(title + " has no index yet. It gets one when a query's narrowest filter is on it.");
            return;
        }
        out.println(title + ": " + figures(stats, pieces.size()));
        out.println();
        out.println("Its rows, from the smallest value to the largest:");
        out.println(CrackPicture.draw(pieces.stream().mapToInt(Piece::rows).toArray(), Math.min(width - 1, WIDEST)));
        out.println(CrackPicture.LEGEND);
        ColumnData column = table.column(columnName);
        // The bounds of a text column's pieces are codes, which mean nothing to a reader.
        if (column.column().type().kind() != ColumnType.Kind.TEXT) {
            out.println();
            new PiecesView(column, pieces, out).listLargest();
        }
    }

    private static String figures(IndexStats stats, int pieces) {
        return Units.count(pieces, "piece", "pieces") + " after " + Units.count(stats.queries(), "query", "queries")
                + ", in " + Units.bytes(stats.memoryBytes())
                + (stats.pendingUpdates() == 0
                        ? ""
                        : ", with " + Units.count(stats.pendingUpdates(), "pending update", "pending updates"));
    }

    private void listLargest() {
        double allRows = Math.max(1, pieces.stream().mapToLong(Piece::rows).sum());
        TextTable list = new TextTable(List.of(
                TextTable.Column.text("from"),
                TextTable.Column.text("below"),
                TextTable.Column.number("rows"),
                TextTable.Column.number("share")));
        IntStream.range(0, pieces.size())
                .boxed()
                .sorted(Comparator.comparingInt(piece -> -pieces.get(piece).rows()))
                .limit(LISTED_PIECES)
                .sorted()
                .forEach(piece -> list.add(List.of(
                        start(piece),
                        start(piece + 1),
                        Units.count(pieces.get(piece).rows()),
                        Units.threeDigits(100.0 * pieces.get(piece).rows() / allRows) + "%")));
        list.print(out);
        if (pieces.size() > LISTED_PIECES) {
            out.println("(the " + LISTED_PIECES + " largest pieces)");
        }
    }

    /** The least value that a piece can hold, or nothing at the column's open ends. */
    private String start(int piece) {
        if (piece == 0 || piece == pieces.size()) {
            return "";
        }
        Number low = pieces.get(piece).low();
        return String.valueOf(low instanceof Float || low instanceof Double ? low : column.toObject(low.longValue()));
    }
}
