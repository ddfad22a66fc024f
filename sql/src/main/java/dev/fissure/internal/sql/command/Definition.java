package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.Tables;
import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Outcome;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A statement that changes the catalog, while no other changes anything. The change returns a count of rows. */
record Definition(Tables tables, String step, @Nullable QueryPlan input, ToLongFunction<Arguments> change)
        implements Command {
    @Override
    public Outcome run(Arguments arguments) {
        return tables.change(() -> new Outcome.Count(change.applyAsLong(arguments)));
    }

    @Override
    public List<String> explain(Arguments arguments) {
        return Command.explain(step, input, arguments);
    }
}
