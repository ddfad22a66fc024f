package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.Target;
import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Outcome;
import dev.fissure.internal.sql.run.ResultColumn;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A planned statement. It holds no state, since all statements of its shape share it. */
public interface Command {
    Outcome run(Arguments arguments);

    /** Returns the lines of EXPLAIN. */
    List<String> explain(Arguments arguments);

    /** Returns the columns of its rows, or none if it gives a count. */
    default List<ResultColumn> columns() {
        return List.of();
    }

    default boolean givesRows() {
        return !columns().isEmpty();
    }

    /** Returns what it changes in the database, if anything. It then runs only within {@link TableAccess#change}. */
    default @Nullable Target target() {
        return null;
    }

    /** Whether it may change a table or a file. */
    default boolean writes() {
        return !givesRows();
    }

    /** Returns the lines of EXPLAIN for a step, with those of the query that feeds it below. */
    static List<String> explain(String step, @Nullable QueryPlan input, Arguments arguments) {
        List<String> lines = new ArrayList<>(List.of(step));
        if (input != null) {
            input.explain(arguments).forEach(line -> lines.add("  " + line));
        }
        return lines;
    }
}
