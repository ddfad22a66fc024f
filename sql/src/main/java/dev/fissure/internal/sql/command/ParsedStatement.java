package dev.fissure.internal.sql.command;

import dev.fissure.internal.sql.catalog.Catalog;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.Tables;
import dev.fissure.internal.sql.parse.Lifter;
import dev.fissure.internal.sql.parse.SlotUses;
import dev.fissure.internal.sql.parse.Syntax;
import dev.fissure.internal.sql.plan.Planner;
import dev.fissure.internal.sql.plan.QueryPlan;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.text.SqlError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** A statement's syntax tree, with the means to plan the queries in it. */
final class ParsedStatement {

    private final Catalog catalog;
    private final Syntax syntax;
    private final Lifter lifter;
    private final Planner planner;
    private final Arguments arguments;
    private @Nullable QueryPlan constants;

    ParsedStatement(Tables tables, Catalog catalog, Arguments arguments, SlotUses uses, int from, int to) {
        this.catalog = catalog;
        syntax = new Syntax(arguments.text(), from, to);
        this.arguments = arguments;
        lifter = new Lifter(syntax, arguments, uses);
        planner = new Planner(tables, catalog, syntax, arguments, uses);
    }

    SqlNode tree() {
        return syntax.tree();
    }

    Syntax syntax() {
        return syntax;
    }

    Lifter lifter() {
        return lifter;
    }

    QueryPlan query() {
        return query(tree());
    }

    QueryPlan query(SqlNode query) {
        if (!query.isA(SqlKind.QUERY)) {
            throw error(query, SqlError.Kind.SYNTAX, "Syntax error: expected a query.");
        }
        SqlNode lifted = lifter.query(query);
        planConstants();
        return planner.plan(lifted);
    }

    Map<NamedTable, Long> assumedRows() {
        return planner.assumedRows();
    }

    /** Plans a SELECT whose parts have been lifted already. */
    QueryPlan select(List<SqlNode> items, @Nullable SqlNode from, @Nullable SqlNode where) {
        SqlParserPos none = SqlParserPos.ZERO;
        return planner.plan(new SqlSelect(
                none, null, new SqlNodeList(items, none), from, where, null, null, null, null, null, null, null, null));
    }

    NamedTable writableTable(SqlNode name) {
        return lookUp(name, catalog::getWritable);
    }

    /** Returns the positions of the columns in a list, each of which may occur once. */
    List<Integer> columns(NamedTable table, SqlNodeList names) {
        List<Integer> columns = new ArrayList<>();
        for (SqlNode name : names) {
            int column = lookUp(name, table::columnIndex);
            if (columns.contains(column)) {
                throw error(name, SqlError.Kind.INVALID, "The column " + name + " is given twice.");
            }
            columns.add(column);
        }
        return columns;
    }

    /** Looks a name up, and points at it if that fails. */
    <T> T lookUp(SqlNode name, Function<String, T> finder) {
        if (!(name instanceof SqlIdentifier identifier) || !identifier.isSimple()) {
            throw error(name, SqlError.Kind.SYNTAX, "Syntax error: expected a name without a dot.");
        }
        try {
            return finder.apply(identifier.getSimple());
        } catch (SqlError e) {
            throw syntax.place(e, name);
        }
    }

    SqlError error(SqlNode place, SqlError.Kind kind, String message) {
        return syntax.place(new SqlError(kind, message), place);
    }

    /** Returns a command whose arguments have the constant expressions that were lifted out of this statement. */
    Command withConstants(Command command) {
        planConstants();
        return constants == null ? command : new WithConstants(constants, command);
    }

    /** The planner tries filters on samples, and needs their bounds for that. */
    private void planConstants() {
        if (lifter.expressions().size()
                > (constants == null ? 0 : constants.columns().size())) {
            constants = select(lifter.expressions(), null, null);
            arguments.setExpressions(new WithConstants.Values(constants, arguments));
        }
    }
}
