package dev.fissure.internal.sql.validate;

import dev.fissure.internal.sql.function.Functions;
import dev.fissure.internal.sql.parse.Syntax;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Rewrites a few forms that Calcite lacks or mistypes into others that mean the same. */
final class Respellings {
    private Respellings() {}

    /** Takes a call whose functions have been resolved. */
    static SqlNode apply(SqlCall call) {
        return switch (call.getKind()) {
            case SELECT -> groupByAll((SqlSelect) call);
            case LEAD, LAG -> nullableDefault(call);
            case WITHIN_GROUP -> percentile(call);
            default -> call;
        };
    }

    private static SqlNode groupByAll(SqlSelect select) {
        SqlNodeList keys = select.getGroup();
        if (keys != null
                && keys.size() == 1
                && keys.getFirst() instanceof SqlIdentifier key
                && key.names.equals(List.of(Syntax.ALL_ITEMS))) {
            SqlNodeList ordinals = new SqlNodeList(SqlParserPos.ZERO);
            for (int item = 0; item < select.getSelectList().size(); item++) {
                if (!hasAggregate(select.getSelectList().get(item))) {
                    ordinals.add(SqlLiteral.createExactNumeric(Integer.toString(item + 1), SqlParserPos.ZERO));
                }
            }
            select.setGroupBy(ordinals);
        }
        return select;
    }

    private static boolean hasAggregate(@Nullable SqlNode node) {
        return switch (node) {
            case SqlNodeList list -> list.stream().anyMatch(Respellings::hasAggregate);
            case SqlCall call
            when !call.isA(SqlKind.QUERY) ->
                call.getOperator().isAggregator()
                        || call.getOperandList().stream().anyMatch(Respellings::hasAggregate);
            case null, default -> false;
        };
    }

    /** Calcite takes the result of LEAD and LAG for NOT NULL if their default is, whatever the column holds. */
    private static SqlNode nullableDefault(SqlCall call) {
        if (call.operandCount() == 3 && !SqlUtil.isNullLiteral(call.operand(2), false)) {
            SqlNode value = call.operand(2);
            SqlParserPos position = value.getParserPosition();
            SqlNodeList always = SqlNodeList.of(SqlLiteral.createBoolean(true, position));
            call.setOperand(
                    2, new SqlCase(position, null, always, SqlNodeList.of(value), SqlLiteral.createNull(position)));
        }
        return call;
    }

    private static SqlNode percentile(SqlCall withinGroup) {
        SqlCall function = withinGroup.operand(0);
        SqlNodeList order = withinGroup.operand(1);
        boolean continuous = function.getKind() == SqlKind.PERCENTILE_CONT;
        if (order.size() != 1) {
            return withinGroup;
        }
        SqlParserPos position = withinGroup.getParserPosition();
        SqlNode value = order.getFirst();
        boolean descending = false;
        for (; value.isA(Validator.DIRECTIONS); value = ((SqlCall) value).operand(0)) {
            descending |= value.getKind() == SqlKind.DESCENDING;
        }
        if (function.getKind() == SqlKind.MODE && function.operandCount() == 0) {
            return SqlStdOperatorTable.MODE.createCall(position, value);
        } else if ((!continuous && function.getKind() != SqlKind.PERCENTILE_DISC) || function.operandCount() != 1) {
            return withinGroup;
        }
        SqlNode fraction = function.operand(0);
        if (continuous && descending) {
            fraction = SqlStdOperatorTable.MINUS.createCall(
                    position, SqlLiteral.createExactNumeric("1", position), fraction);
        }
        return Functions.operator(continuous ? "QUANTILE_CONT" : descending ? "$PERCENTILE_DISC" : "QUANTILE_DISC")
                .createCall(position, value, fraction);
    }
}
