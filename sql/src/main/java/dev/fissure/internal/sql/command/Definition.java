package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.Target;
import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Outcome;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A statement that changes the catalog. The change returns a count of rows. */
record Definition(
        @Nullable Target target, String step, @Nullable QueryPlan input, ToLongFunction<Arguments> change)
        implements Command {
    /** One that has nothing to do in the catalog for which it was planned. */
    static Definition nothing() {
        return new Definition(null, "Nothing()", null, arguments -> 0);
    }

    @Override
    public Outcome run(Arguments arguments) {
        return new Outcome.Count(change.applyAsLong(arguments));
    }

    @Override
    public List<String> explain(Arguments arguments) {
        return Command.explain(step, input, arguments);
    }
}
