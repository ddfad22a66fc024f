package dev.fissure.internal.engine.aggregate;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.expression.Field;
import dev.fissure.internal.engine.flow.Drain;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What to compute for each distinct row of some keys. With no keys there is one group, even of no rows. */
public record Aggregation(List<Expression> keys, List<Measure> measures) {
    /**
     * One aggregate.
     *
     * @param filter what a row must meet before its arguments are even computed, or null
     */
    public record Measure(
            AggregateFunction function,
            List<Expression> arguments,
            @Nullable Expression filter) {
        public boolean countsRows() {
            return isBasic() && arguments.isEmpty();
        }

        /** Returns whether it counts rows, or is a count, sum, average or extreme of one field as it is stored. */
        public boolean isBasic() {
            return function.basic() != null
                    && filter == null
                    && (arguments.isEmpty() || (arguments.size() == 1 && arguments.get(0) instanceof Field));
        }
    }

    public boolean keepsOrder() {
        for (Measure measure : measures) {
            if (measure.function.traits().contains(AggregateFunction.Trait.KEEPS_ORDER)) {
                return true;
            }
        }
        return false;
    }

    /** Reads a source to its end, in memory that grows with the groups. */
    public Groups of(Source source, Run run) {
        List<Groups> parts = Drain.into(
                source, run, keepsOrder() ? Workers.CALLER_ONLY : run.workers(), () -> new Groups(this, run));
        Groups all = parts.get(0);
        for (Groups part : parts.subList(1, parts.size())) {
            all.merge(part);
        }
        return all;
    }

    /** Returns an operator whose rows have the keys and then the aggregates. */
    public Operator over(Operator input) {
        return run -> Source.of(of(input.open(run), run).results());
    }
}
