package dev.fissure.internal.sql.translate;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Query;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.algebra.WindowCall;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelOptSamplingParameters;

/** TABLESAMPLE, as a filter on a number that is drawn for each row. */
final class Sampling {
    private Sampling() {}

    /** A repeatable sample draws each row's number from the seed and the row's place, so threads cannot change it. */
    static Query of(Query input, RelOptSamplingParameters parameters) {
        Node rows = input.node();
        Term draw = Terms.call("RANDOM", ValueType.DOUBLE, List.of());
        if (parameters.isRepeatable()) {
            WindowCall numbering = WindowCall.ranking("ROW_NUMBER");
            Symbol place = rows instanceof Node.Scan scan
                    ? scan.symbols().getLast()
                    : numbering.measure().symbol();
            rows = rows instanceof Node.Scan
                    ? rows
                    : new Node.Window(rows, List.of(), List.of(), Map.of(place, numbering), null);
            draw = Terms.call(
                    "$DRAW",
                    ValueType.DOUBLE,
                    List.of(Terms.literal(ValueType.INTEGER, parameters.getRepeatableSeed()), place));
        }
        return input.with(rows.where(
                List.of(Terms.test("<", draw, Terms.literal(ValueType.DOUBLE, parameters.sampleRate.doubleValue())))));
    }
}
