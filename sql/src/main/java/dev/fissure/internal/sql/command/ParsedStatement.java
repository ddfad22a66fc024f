package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.Catalog;
import dev.fissure.internal.sql.catalog.Layers;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.Target;
import dev.fissure.internal.sql.parse.Lifter;
import dev.fissure.internal.sql.parse.Nodes;
import dev.fissure.internal.sql.parse.Parser;
import dev.fissure.internal.sql.parse.SlotUses;
import dev.fissure.internal.sql.parse.Sources;
import dev.fissure.internal.sql.parse.Syntax;
import dev.fissure.internal.sql.plan.Planner;
import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Constant;
import dev.fissure.internal.sql.text.SqlError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** A statement that is being read, with the means to plan the queries in it. */
final class ParsedStatement {
    private final Layers layers;
    private final Syntax syntax;
    private final Lifter lifter;
    private final Planner planner;
    private final Arguments arguments;
    private @Nullable QueryPlan constants;

    ParsedStatement(Layers layers, Sources sources, Arguments arguments, SlotUses uses) {
        this.layers = layers;
        syntax = new Syntax(arguments.text(), sources);
        this.arguments = arguments;
        lifter = new Lifter(syntax, arguments, uses);
        planner = new Planner(syntax, arguments, uses);
    }

    Layers layers() {
        return layers;
    }

    Target target(String name) {
        return layers.target(name);
    }

    Catalog catalog() {
        return layers.visible();
    }

    Syntax syntax() {
        return syntax;
    }

    Parser words() {
        return syntax.parser();
    }

    Lifter lifter() {
        return lifter;
    }

    /** Reads the query that ends the statement. */
    SqlNode lastQuery() {
        SqlNode query = words().query();
        words().expectEnd();
        return query;
    }

    /** Reads the query that ends the statement, and returns it as it was written. */
    String lastQueryText() {
        int first = words().position();
        var unused = lastQuery();
        return syntax.text().source(first, syntax.text().size() - 1);
    }

    QueryPlan plan(SqlNode query) {
        return planLifted(lifter.query(syntax.resolve(query)));
    }

    /** Plans a query that was stored or generated. */
    QueryPlan plan(String query, SqlParserPos place) {
        return plan(syntax.embed(query, place, Parser::query));
    }

    QueryPlan planLifted(SqlNode query) {
        planConstants();
        return planner.plan(query);
    }

    Map<NamedTable, Long> assumedRows() {
        return planner.assumedRows();
    }

    /** Reads the name of a table or a view. */
    SqlIdentifier name() {
        words().skip(Syntax.SCHEMA, ".");
        return words().identifier("a table");
    }

    NamedTable writableTable() {
        return lookUp(name(), catalog()::getWritable);
    }

    /** Returns the positions of the columns in a list, each of which may occur once. */
    List<Integer> columns(NamedTable table, List<SqlNode> names) {
        return columns(table.name(), table.columnNames(), names);
    }

    List<Integer> columns(String table, List<String> known, List<SqlNode> names) {
        List<Integer> columns = new ArrayList<>();
        for (SqlNode name : names) {
            int column = lookUp((SqlIdentifier) name, wanted -> NamedTable.columnIndex(table, known, wanted));
            if (columns.contains(column)) {
                throw syntax.error(name, SqlError.Kind.INVALID, "The column " + name + " is given twice.");
            }
            columns.add(column);
        }
        return columns;
    }

    /** Returns what a column gets where a statement gives it no value. */
    SqlNode defaultOf(NamedTable table, int column) {
        String stored = table.defaultOf(column);
        return stored == null ? SqlLiteral.createNull(words().here()) : defaultValue(stored, words().here());
    }

    /** Reads the text of a DEFAULT. It may come from a snapshot, so it is checked at each use. */
    SqlNode defaultValue(String text, SqlParserPos place) {
        SqlNode value = syntax.embed(text, place, Parser::expression);
        if (!lifter.isConstant(value)) {
            throw syntax.error(
                    value,
                    SqlError.Kind.UNSUPPORTED,
                    "A DEFAULT that differs from row to row is not supported. Use a constant or now().");
        }
        return value;
    }

    Constant constant(SqlNode expression) {
        return lifter.constant(syntax.resolveExpression(expression));
    }

    /** Looks a name up, and points at it if that fails. */
    <T> T lookUp(SqlIdentifier name, Function<String, T> finder) {
        try {
            return finder.apply(name.getSimple());
        } catch (SqlError e) {
            throw syntax.place(e, name);
        }
    }

    /** Returns a command with the constant expressions that were lifted out of this statement, and with its notices. */
    Command finish(Command command) {
        planConstants();
        List<String> notices = List.copyOf(syntax.notices());
        return constants == null && notices.isEmpty() ? command : new WithPrelude(notices, constants, command);
    }

    /** The planner tries filters on samples, and needs their bounds for that. */
    private void planConstants() {
        if (lifter.expressions().size()
                > (constants == null ? 0 : constants.columns().size())) {
            constants = planner.plan(Nodes.select(lifter.expressions(), null, null));
            arguments.setExpressions(new WithPrelude.Values(constants, arguments));
        }
    }
}
