package dev.fissure.internal.sql.command;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.sql.catalog.Target;
import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Outcome;
import dev.fissure.internal.sql.run.ResultColumn;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A command with what comes before each of its runs.
 *
 * @param notices what the user is told
 * @param constants one row of constant expressions, whose values go on from its arguments
 */
record WithPrelude(List<String> notices, @Nullable QueryPlan constants, Command command) implements Command {
    @Override
    public Outcome run(Arguments arguments) {
        notices.forEach(arguments::warn);
        if (constants != null) {
            arguments.setExpressions(new Values(constants, arguments));
        }
        return command.run(arguments);
    }

    @Override
    public List<String> explain(Arguments arguments) {
        return command.explain(arguments);
    }

    @Override
    public List<ResultColumn> columns() {
        return command.columns();
    }

    @Override
    public @Nullable Target target() {
        return command.target();
    }

    @Override
    public boolean writes() {
        return command.writes();
    }

    /** Computes each value when it is first asked for, so one that no row needs cannot fail. */
    static final class Values implements IntFunction<@Nullable Object> {
        private final QueryPlan constants;
        private final Arguments arguments;
        private @Nullable VectorBatch row;

        Values(QueryPlan constants, Arguments arguments) {
            this.constants = constants;
            this.arguments = arguments;
        }

        @Override
        public synchronized @Nullable Object apply(int index) {
            if (row == null) {
                row = requireNonNull(constants.run(arguments).nextBatch());
            }
            return row.vector(index).get(0);
        }
    }
}
