package dev.fissure.internal.sql.plan;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.hash.KeyTable;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.optimize.Predicates;
import dev.fissure.internal.sql.optimize.Statistics;
import dev.fissure.internal.sql.parse.SlotUses;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.read.Fields;
import dev.fissure.internal.table.read.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Learns about tables by running terms on a sample of their rows, with the values of the statement that is being planned. */
final class SampledStatistics implements Statistics {
    private final Arguments arguments;
    private final Map<NamedTable, Long> assumedRows;

    /** It puts the size of each table that it is asked about into {@code assumedRows}. */
    SampledStatistics(Arguments arguments, Map<NamedTable, Long> assumedRows) {
        this.arguments = arguments;
        this.assumedRows = assumedRows;
    }

    @Override
    public double rows(Node.Scan scan) {
        return assumedRows.computeIfAbsent(
                scan.table(), table -> (long) arguments.tables().peek(table).rowCount());
    }

    @Override
    public double selectivity(Node.Scan scan, List<Term> conditions) {
        List<Term> others = new ArrayList<>(conditions);
        others.removeIf(
                condition -> Terms.isMovable(condition) && scan.symbols().containsAll(Terms.symbols(condition)));
        List<Term> tried = conditions.stream()
                .filter(condition -> !others.contains(condition))
                .toList();
        VectorBatch sample = sample(scan);
        try {
            Expression condition = new Scope(
                            new Compiler(new SlotUses(), arguments), scan.symbols(), new Step("", List.of()))
                    .condition(tried);
            int matches = sample.size() == 0
                    ? 0
                    : condition
                            .bind(new Run(Workers.CALLER_ONLY).with(Arguments.SLOT, arguments))
                            .filter(sample)
                            .size();
            return Math.min(1, Sample.scale(matches, sample.size(), 1)) * Predicates.guessSelectivity(others);
        } catch (RuntimeException forTheRunToReport) {
            return Double.NaN;
        }
    }

    /** Among n values drawn from d equally common ones, about n²/2d pairs are equal. */
    @Override
    public double distinctValues(Node.Scan scan, Symbol column) {
        VectorBatch sample = sample(scan);
        int size = sample.size();
        KeyTable values = new KeyTable(List.of(column.type()));
        int[] numbers = size == 0
                ? new int[0]
                : values.add(new Vector[] {sample.vector(scan.symbols().indexOf(column))}, size, Scratch.HEAP);
        int[] counts = new int[values.size()];
        long equalPairs = 0;
        for (int number : numbers) {
            equalPairs += counts[number]++;
        }
        return Math.max(
                Math.max(1, values.size()),
                Math.min(rows(scan), size * (size - 1.0) / 2 / Math.max(Double.MIN_NORMAL, (double) equalPairs)));
    }

    private VectorBatch sample(Node.Scan scan) {
        Snapshot snapshot = arguments.tables().peek(scan.table());
        List<Integer> columns = Compiler.concat(
                IntStream.range(0, scan.symbols().size() - 1).boxed().toList(), List.of(Fields.ROW_ID));
        RowList rows = Sample.rows(snapshot);
        return new Fields(snapshot, columns).batch(rows.array(), rows.size(), Scratch.HEAP);
    }
}
