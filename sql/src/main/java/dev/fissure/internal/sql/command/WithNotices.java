package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.Target;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Outcome;
import dev.fissure.internal.sql.run.ResultColumn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command that tells the user something each time it runs. */
record WithNotices(List<String> notices, Command command) implements Command {
    @Override
    public Outcome run(Arguments arguments) {
        notices.forEach(arguments::warn);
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
}
