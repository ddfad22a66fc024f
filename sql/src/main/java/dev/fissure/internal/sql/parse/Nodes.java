package dev.fissure.internal.sql.parse;

import dev.fissure.internal.engine.vector.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Builds Calcite's nodes. */
public final class Nodes {
    /** Stands first in a select list, with the keys of DISTINCT ON, until {@link Selects} takes it out. */
    static final SqlOperator DISTINCT_ON = new SqlSpecialOperator("DISTINCT ON", SqlKind.OTHER);

    /** A star with three lists: the names to EXCLUDE, the items of REPLACE, and those of RENAME. */
    static final SqlOperator CHANGED_STAR = new SqlSpecialOperator("CHANGED STAR", SqlKind.OTHER);

    static final SqlOperator UNION_BY_NAME = new SqlSetOperator("UNION BY NAME", SqlKind.UNION, 14, false);
    static final SqlOperator UNION_ALL_BY_NAME = new SqlSetOperator("UNION ALL BY NAME", SqlKind.UNION, 14, true);

    private Nodes() {}

    static SqlCall function(String name, SqlParserPos position, SqlNode... operands) {
        return function(new SqlIdentifier(name, position), null, List.of(operands));
    }

    static SqlCall function(SqlIdentifier name, @Nullable SqlLiteral quantifier, List<SqlNode> operands) {
        return new SqlUnresolvedFunction(name, null, null, null, null, SqlFunctionCategory.USER_DEFINED_FUNCTION)
                .createCall(quantifier, name.getParserPosition(), operands.toArray(new SqlNode[0]));
    }

    /** Returns a place that starts where a node does, and is no slot's. */
    static SqlParserPos at(SqlNode node) {
        return new SqlParserPos(node.getParserPosition().getLineNum(), 1);
    }

    public static SqlNode as(SqlNode node, String name) {
        return SqlStdOperatorTable.AS.createCall(at(node), node, new SqlIdentifier(name, at(node)));
    }

    static SqlNode as(SqlNode table, SqlIdentifier name, List<? extends SqlNode> columns) {
        List<SqlNode> operands = new ArrayList<>(List.of(table, name));
        operands.addAll(columns);
        return SqlStdOperatorTable.AS.createCall(at(table), operands);
    }

    public static SqlNode cast(SqlNode value, ValueType type) {
        return SqlStdOperatorTable.CAST.createCall(at(value), value, TypeNames.spec(type, at(value)));
    }

    static SqlNumericLiteral number(String digits, SqlParserPos position) {
        if (digits.startsWith("-")) {
            return SqlLiteral.createNegative(number(digits.substring(1), position), position);
        }
        return digits.contains("e") || digits.contains("E")
                ? SqlLiteral.createApproxNumeric(digits, position)
                : SqlLiteral.createExactNumeric(digits, position);
    }

    static SqlNode and(@Nullable SqlNode first, SqlNode second) {
        return first == null ? second : SqlStdOperatorTable.AND.createCall(at(first), first, second);
    }

    public static SqlSelect select(List<SqlNode> items, @Nullable SqlNode from, @Nullable SqlNode where) {
        SqlParserPos position = at(items.getFirst());
        return new SqlSelect(
                position,
                null,
                new SqlNodeList(items, position),
                from,
                where,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    public static SqlSelect selectAll(SqlNode from, @Nullable SqlNode where) {
        return select(List.of(SqlIdentifier.star(at(from))), from, where);
    }

    public static SqlNode product(SqlNode left, SqlNode right) {
        return join(at(right), left, JoinType.COMMA, right, null);
    }

    /** The condition is an expression, or the list of USING. */
    static SqlJoin join(
            SqlParserPos position, SqlNode left, JoinType type, SqlNode right, @Nullable SqlNode condition) {
        JoinConditionType kind = condition == null
                ? JoinConditionType.NONE
                : condition instanceof SqlNodeList ? JoinConditionType.USING : JoinConditionType.ON;
        return new SqlJoin(
                position,
                left,
                SqlLiteral.createBoolean(false, position),
                type.symbol(position),
                right,
                kind.symbol(position),
                condition);
    }

    /** Returns a call like another, with these operands. */
    static SqlCall with(SqlCall call, List<? extends @Nullable SqlNode> operands) {
        return call.getOperator()
                .createCall(call.getFunctionQuantifier(), call.getParserPosition(), operands.toArray(new SqlNode[0]));
    }

    /** Whether a node or any part of it is a call that passes a test. */
    static boolean has(@Nullable SqlNode node, Predicate<SqlCall> test) {
        return switch (node) {
            case SqlNodeList list -> list.stream().anyMatch(element -> has(element, test));
            case SqlCall call ->
                test.test(call) || call.getOperandList().stream().anyMatch(part -> has(part, test));
            case null, default -> false;
        };
    }
}
