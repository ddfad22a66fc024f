package dev.fissure.internal.sql.plan;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.engine.flow.Profile;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.sql.algebra.Printer;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.ResultColumn;
import dev.fissure.internal.sql.run.Rows;
import dev.fissure.internal.table.query.TableView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A query that is ready to run, any number of times and on many threads. */
public final class QueryPlan {
    private final List<ResultColumn> columns;
    private final Stage root;
    private final List<NamedTable> read;

    QueryPlan(List<ResultColumn> columns, Stage root, List<NamedTable> read) {
        this.columns = columns;
        this.root = root;
        this.read = read;
    }

    public List<ResultColumn> columns() {
        return columns;
    }

    /** Takes the state of all tables now, so that later changes cannot reach the rows. */
    public Rows run(Arguments arguments) {
        Map<NamedTable, TableView> views = arguments.tables().views(read);
        Workers workers = read.isEmpty() || arguments.isOnOneThread()
                ? Workers.CALLER_ONLY
                : requireNonNull(views.get(read.getFirst())).workers();
        Run plain = new Run(workers).with(Arguments.SLOT, arguments).with(TableRead.VIEWS, views);
        Profile profile = arguments.profile();
        Run run = (profile == null ? plain : plain.with(Profile.SLOT, profile)).asRoot();
        return new Rows(columns, arguments.text(), root.operator().open(run), run);
    }

    /** Returns the lines of EXPLAIN, with what was measured if the arguments have a profile. */
    public List<String> explain(Arguments arguments) {
        List<String> lines = new ArrayList<>();
        root.step().explain(new Printer(arguments), arguments.profile(), "", lines);
        return lines;
    }
}
