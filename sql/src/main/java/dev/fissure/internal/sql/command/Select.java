package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Outcome;
import dev.fissure.internal.sql.run.ResultColumn;
import java.util.List;

/** A query. */
record Select(QueryPlan plan) implements Command {
    @Override
    public Outcome run(Arguments arguments) {
        return plan.run(arguments);
    }

    @Override
    public List<String> explain(Arguments arguments) {
        return plan.explain(arguments);
    }

    @Override
    public List<ResultColumn> columns() {
        return plan.columns();
    }
}
