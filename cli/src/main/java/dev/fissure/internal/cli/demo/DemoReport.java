package dev.fissure.internal.cli.demo;

import dev.fissure.index.Kernel;
import dev.fissure.internal.cli.terminal.CrackPicture;
import dev.fissure.internal.cli.terminal.TextTable;
import dev.fissure.internal.cli.terminal.TextTable.Column;
import dev.fissure.internal.cli.terminal.TextWidth;
import dev.fissure.internal.cli.terminal.Units;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** The demo's text. */
final class DemoReport {
    private static final int LABEL_WIDTH = 13;
    private static final int PIECES_WIDTH = 15;
    private static final int WIDEST = 100;

    private final PrintWriter out;
    private final int stripWidth;
    private final int queries;

    DemoReport(PrintWriter out, int width, int queries) {
        this.out = out;
        this.stripWidth = Math.clamp(width, 50, WIDEST) - LABEL_WIDTH - PIECES_WIDTH;
        this.queries = queries;
    }

    void introduce(int stars) {
        out.println("A generated survey has " + Units.count(stars) + " stars, in no order and with no index.");
        out.println("An astronomer sweeps " + SkySurvey.stripes() + " stripes of the sky with " + Units.count(queries)
                + " queries. Each counts the");
        out.println("stars in a window of " + SkySurvey.WINDOW_DEGREES + "° of right ascension.");
        out.println();
        out.println("  scan   reads the whole column for each query");
        out.println("  sort   builds a full index for the first query");
        out.println("  crack  splits the column where each query's bounds fall");
        out.println("  auto   also splits it where later queries may fall; Fissure's default");
        out.println();
        out.flush();
    }

    void show(List<Lap> laps) {
        out.println("How the column cracks, from 0° on the left to 360° on the right:");
        for (Lap lap : laps) {
            if (List.of("crack", "auto").contains(lap.strategy())) {
                drawPieces(lap);
            }
        }
        out.println();
        out.println(" ".repeat(LABEL_WIDTH) + CrackPicture.LEGEND);
        out.println();
        compare(laps);
        out.println();
        drawTotals(laps);
        out.println();
        out.println("All strategies gave the same answers. The JVM was warmed up first.");
        out.println("Kernel: " + Kernel.active());
        out.println("Next, try a file of your own: fissure sql FILE");
    }

    private void drawPieces(Lap lap) {
        out.println();
        out.println(lap.strategy());
        lap.pieceRows()
                .forEach((asked, pieceRows) ->
                        out.println(TextWidth.padLeft(Units.count(asked, "query  ", "queries") + " ", LABEL_WIDTH)
                                + CrackPicture.draw(pieceRows, stripWidth) + " "
                                + Units.count(pieceRows.length, "piece", "pieces")));
    }

    private void compare(List<Lap> laps) {
        List<Column> columns = new ArrayList<>(List.of(Column.text("")));
        laps.forEach(lap -> columns.add(Column.number(lap.strategy())));
        TextTable table = new TextTable(columns);
        table.add(row("queries", laps, lap -> Units.count(lap.times().queries())));
        table.add(row("first query", laps, lap -> Units.time(lap.times().first())));
        table.add(row("slowest", laps, lap -> Units.time(lap.times().slowest())));
        table.add(row("last", laps, lap -> Units.time(lap.times().last())));
        table.add(row("total", laps, lap -> Units.time(lap.times().total())));
        table.add(row("rows touched", laps, lap -> Units.count(lap.stats().rowsTouched())));
        table.add(row("index memory", laps, lap -> Units.bytes(lap.stats().memoryBytes())));
        table.print(out);
    }

    private static List<String> row(String name, List<Lap> laps, Function<Lap, String> cell) {
        List<String> cells = new ArrayList<>(List.of(name));
        laps.forEach(lap -> cells.add(cell.apply(lap)));
        return cells;
    }

    private void drawTotals(List<Lap> laps) {
        Comparator<Lap> byTotal = Comparator.comparingLong(lap -> lap.times().total());
        double longest = laps.stream().max(byTotal).orElseThrow().times().total();
        double automatic = laps.getLast().times().total();
        out.println("Total time, against auto:");
        for (Lap lap : laps) {
            long total = lap.times().total();
            String bar = "█".repeat((int) Math.ceil(total / longest * stripWidth));
            String ratio = Units.threeDigits(total / automatic) + "×";
            out.println(TextWidth.padRight("  " + lap.strategy(), 9) + bar + " " + ratio
                    + (lap.times().queries() < queries ? ", cut off" : ""));
        }
    }
}
