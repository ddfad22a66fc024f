package dev.fissure.internal.cli.replay;

import dev.fissure.index.IndexStats;
import dev.fissure.index.Kernel;
import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.cli.terminal.QueryTimes;
import dev.fissure.internal.cli.terminal.SafeText;
import dev.fissure.internal.cli.terminal.TextWidth;
import dev.fissure.internal.cli.terminal.Units;
import dev.fissure.internal.io.csv.RangesFile;
import dev.fissure.table.Column;
import dev.fissure.table.Filter;
import dev.fissure.table.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Answers ranges on one column, and times them. */
final class Replay {
    /** Slow queries must not sit in the buffer while someone waits for them, or after their reader has left. */
    private static final long FLUSH_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final Table table;
    private final Column column;
    private final Console console;
    private final QueryTimes times = new QueryTimes();
    private long matches;

    Replay(Table table, Column column, Console console) {
        this.table = table;
        this.column = column;
        this.console = console;
    }

    /** Refuses bounds that do not suit the column, before anything is printed. */
    void check(List<RangesFile.Line> ranges, Path rangesFile) throws IOException {
        boolean temporal = switch (column.type().kind()) {
            case DATE, TIMESTAMP -> true;
            case INTEGER, BIGINT, REAL, DOUBLE, DECIMAL -> false;
            case BOOLEAN, TEXT ->
                throw new IllegalArgumentException(columnAndType()
                        + ", but replay needs numbers, dates or timestamps. Choose another column, or set a"
                        + " CSV column's type with --types.");
        };
        for (RangesFile.Line range : ranges) {
            for (RangesFile.Bound bound : List.of(range.low(), range.high())) {
                if (bound.value() instanceof Temporal != temporal) {
                    throw new IOException(rangesFile + ", line " + range.line() + ": " + columnAndType()
                            + ", so the bound " + bound.text() + " must be "
                            + (temporal ? "a date or a timestamp, such as 2015-01-31." : "a number."));
                }
            }
        }
    }

    void answer(List<RangesFile.Line> ranges) {
        PrintWriter out = console.out();
        console.progress().close();
        out.print("low,high,count\n");
        long flushed = System.nanoTime();
        for (RangesFile.Line range : ranges) {
            long start = System.nanoTime();
            long count = table.where(Filter.closedOpen(
                            column.name(), range.low().value(), range.high().value()))
                    .count();
            long end = System.nanoTime();
            times.add(end - start);
            matches += count;
            out.print(range.low().text() + ',' + range.high().text() + ',' + count + '\n');
            if (end - flushed > FLUSH_NANOS) {
                out.flush();
                flushed = end;
                if (!console.outIsTerminal()) {
                    console.progress().show("Answering ranges", (double) times.queries() / ranges.size());
                }
            }
        }
        console.progress().close();
        out.flush();
    }

    void summarise(long loadTime) {
        say("load", Units.time(loadTime) + " for " + Units.count(table.rowCount(), "row", "rows") + " of " + column);
        say("queries", Units.count(times.queries()) + ", matching " + Units.count(matches, "row", "rows"));
        if (times.queries() > 0) {
            say("first", Units.time(times.first()));
            say("slowest", Units.time(times.slowest()) + " (query " + Units.count(times.slowestQuery()) + ")");
            say("last", Units.time(times.last()));
            say("total", Units.time(times.total()));
        }
        IndexStats index = table.indexStats().get(column.name());
        say(
                "pieces",
                index == null
                        ? "0 (no index)"
                        : Units.count(index.pieces()) + " in " + Units.bytes(index.memoryBytes()));
        say("strategy", table.strategy().toString());
        say("kernel", Kernel.active().toString());
    }

    private void say(String label, String value) {
        console.err().println(TextWidth.padRight(label + ":", 10) + SafeText.of(value));
    }

    private String columnAndType() {
        return "Column \"" + column.name() + "\" of " + table.name() + " is " + column.type();
    }
}
