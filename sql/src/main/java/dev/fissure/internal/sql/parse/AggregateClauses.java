package dev.fissure.internal.sql.parse;

import dev.fissure.internal.sql.function.WindowFunctions;
import dev.fissure.internal.sql.text.SqlError;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * What may follow the operands of an aggregate or of a window function.
 *
 * @param nulls IGNORE NULLS or RESPECT NULLS
 * @param window a window or its name
 */
record AggregateClauses(
        @Nullable SqlOperator nulls,
        SqlNodeList distinctBy,
        SqlNodeList order,
        @Nullable SqlNode filter,
        @Nullable SqlNode window) {
    /** Reads from the end of the operands on, with their closing parenthesis. */
    static AggregateClauses read(Parser in) {
        SqlOperator nulls = nullTreatment(in, null);
        SqlNodeList order = in.queries.order();
        nulls = nullTreatment(in, nulls);
        in.expect(")");
        nulls = nullTreatment(in, nulls);
        SqlNodeList distinctBy = new SqlNodeList(
                in.accept("WITHIN", "DISTINCT", "(") ? in.listUpTo(")", in::expression) : List.of(), in.here());
        if (order.isEmpty() && in.accept("WITHIN", "GROUP")) {
            order = in.parenthesized(in.queries::order);
        }
        // Only here would Calcite put NULLs first in descending order.
        order.replaceAll(key -> key.getKind() == SqlKind.DESCENDING
                ? SqlStdOperatorTable.NULLS_LAST.createCall(Nodes.at(key), key)
                : key);
        SqlNode filter = null;
        if (in.accept("FILTER", "(")) {
            in.skip("WHERE");
            filter = in.expression();
            in.expect(")");
        }
        if (!order.isEmpty() && in.peek().is("OVER")) {
            throw in.unsupported(
                    "An aggregate with an order of its own is not supported as a window function. Put the ORDER BY in the OVER, or use arg_min or arg_max.");
        }
        SqlNode window =
                !in.accept("OVER") ? null : in.peek().is("(") ? new Frames(in).window(null) : in.identifier("a window");
        return new AggregateClauses(nulls, distinctBy, order, filter, window);
    }

    private static @Nullable SqlOperator nullTreatment(Parser in, @Nullable SqlOperator earlier) {
        return earlier != null
                ? earlier
                : in.accept("IGNORE", "NULLS")
                        ? SqlStdOperatorTable.IGNORE_NULLS
                        : in.accept("RESPECT", "NULLS") ? SqlStdOperatorTable.RESPECT_NULLS : null;
    }

    AggregateClauses where(SqlNode condition) {
        return new AggregateClauses(nulls, distinctBy, order, Nodes.and(filter, condition), window);
    }

    AggregateClauses unordered() {
        return new AggregateClauses(nulls, distinctBy, new SqlNodeList(order.getParserPosition()), filter, window);
    }

    SqlNode around(SqlCall plain) {
        SqlParserPos position = plain.getParserPosition();
        SqlNode call = window != null ? windowed(plain, filter) : plain;
        call = nulls == null ? call : nulls.createCall(position, call);
        call = distinctBy.isEmpty() ? call : SqlStdOperatorTable.WITHIN_DISTINCT.createCall(position, call, distinctBy);
        call = order.isEmpty() ? call : SqlStdOperatorTable.WITHIN_GROUP.createCall(position, call, order);
        if (window != null) {
            return SqlStdOperatorTable.OVER.createCall(position, call, window);
        }
        return filter == null ? call : SqlStdOperatorTable.FILTER.createCall(position, call, filter);
    }

    /** Calcite's windows have no filter, so it travels with the first operand. */
    private static SqlCall windowed(SqlCall call, @Nullable SqlNode filter) {
        SqlParserPos position = call.getParserPosition();
        String name = call.getOperator().getName().toUpperCase(Locale.ROOT);
        List<SqlNode> operands = new ArrayList<>(call.getOperandList());
        if (filter == null) {
            return name.equals("FIRST") || name.equals("LAST")
                    ? Nodes.function(new SqlIdentifier(name + "_VALUE", position), null, operands)
                    : call;
        } else if (operands.isEmpty() || WindowFunctions.has(name)) {
            throw new SqlError(SqlError.Kind.INVALID, "Only an aggregate takes a FILTER.");
        }
        boolean star = operands.getFirst() instanceof SqlIdentifier first && first.isStar();
        operands.set(
                0,
                Nodes.function(
                        "$FILTERED", position, star ? Nodes.number("1", position) : operands.getFirst(), filter));
        return Nodes.with(call, operands);
    }
}
