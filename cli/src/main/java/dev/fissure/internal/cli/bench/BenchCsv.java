package dev.fissure.internal.cli.bench;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.fissure.index.Strategy;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyType;
import dev.fissure.internal.lab.figure.Experiment;
import dev.fissure.internal.lab.run.Run;
import dev.fissure.internal.lab.run.Scenario;
import dev.fissure.internal.lab.run.Script;
import dev.fissure.internal.lab.run.Trace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** The two kinds of CSV that the command writes. Columns may be added at the end, and never otherwise changed. */
final class BenchCsv {
    static final String RUN_COLUMNS = "workload,strategy,rows,queries,first_ms,slowest_ms,total_ms,touched,pieces,"
            + "cut_off,planned_queries,selectivity,updates,figure";
    static final String QUERY_COLUMNS =
            "workload,strategy,selectivity,updates,query,low,high_included,count,ms,touched,swaps";

    private final CsvWriter csv;

    BenchCsv(Writer target, String columns) {
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(target);
        csv.writeRecord(columns.split(",", -1));
    }

    void writeRun(Experiment experiment, Run run, int rows) {
        Scenario scenario = run.scenario();
        write(
                scenario.workload(),
                run.strategy(),
                rows,
                run.answered(),
                milliseconds(run.firstNanos()),
                milliseconds(run.slowestNanos()),
                milliseconds(run.totalNanos()),
                run.touched(),
                run.pieces(),
                run.cutOff(),
                scenario.queries(),
                scenario.selectivity(),
                scenario.updates(),
                experiment.figure());
        flush();
    }

    void writeQueries(Script script, Strategy strategy, Trace trace) {
        Scenario scenario = script.scenario();
        KeyType type = script.data().type();
        for (int query = 0; query < trace.size(); query++) {
            KeyRange range = script.range(query);
            write(
                    scenario.workload(),
                    strategy,
                    scenario.selectivity(),
                    scenario.updates(),
                    query + 1,
                    range.isEmpty() ? "" : type.toNumber(range.low()),
                    range.isEmpty() ? "" : type.toNumber(range.high()),
                    script.count(query),
                    milliseconds(trace.nanos(query, query + 1)),
                    trace.touched(query, query + 1),
                    trace.swaps(query, query + 1));
        }
        flush();
    }

    private void write(Object... cells) {
        List<String> texts = Arrays.stream(cells).map(String::valueOf).toList();
        csv.writeRecord(texts);
    }

    private void flush() {
        try {
            csv.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String milliseconds(long nanos) {
        return BigDecimal.valueOf(nanos, 6).toPlainString();
    }
}
