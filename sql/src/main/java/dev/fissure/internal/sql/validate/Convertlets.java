package dev.fissure.internal.sql.validate;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.sql.function.Functions;
import dev.fissure.internal.sql.function.TimeArithmetic;
import dev.fissure.internal.sql.parse.OpaqueOperator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.jspecify.annotations.Nullable;

/** Turns calls into row expressions, and keeps Calcite from expanding those that we compute ourselves. */
final class Convertlets implements SqlRexConvertletTable {
    private final Map<Written, RexNode> draws = new HashMap<>();

    private record Written(SqlParserPos place, RexNode call) {}

    /** Calcite copies operands, as of COALESCE. The copies of a volatile call become one object, which is computed once. */
    @Override
    public @Nullable SqlRexConvertlet get(SqlCall call) {
        SqlRexConvertlet plain = convertlet(call);
        return plain == null || !Functions.isVolatile(call.getOperator().getName())
                ? plain
                : (context, node) -> draws.computeIfAbsent(
                        new Written(node.getParserPosition(), plain.convertCall(context, node)), Written::call);
    }

    private static @Nullable SqlRexConvertlet convertlet(SqlCall call) {
        SqlOperator operator = call.getOperator();
        if (operator instanceof OpaqueOperator.Argument argument) {
            return (context, node) -> context.getRexBuilder()
                    .makeDynamicParam(operator.inferReturnType(context.getTypeFactory(), List.of()), argument.index());
        }
        if (operator instanceof OuterColumns.Reference outer) {
            return (context, node) -> context.convertExpression(outer.column());
        }
        if (operator instanceof OpaqueOperator
                || operator instanceof Functions.Own
                || operator.equals(SqlStdOperatorTable.SQRT)) {
            return (context, node) -> convert(context, node, operator);
        }
        SqlKind kind = operator.getKind();
        if (kind.belongsTo(SqlKind.AVG_AGG_FUNCTIONS) || kind.belongsTo(SqlKind.COVAR_AVG_AGG_FUNCTIONS)) {
            return (context, node) ->
                    StandardConvertletTable.INSTANCE.convertAggregateFunction(context, (SqlAggFunction) operator, node);
        }
        return switch (kind) {
            case MOD, TIMESTAMP_ADD, TIMESTAMP_DIFF, IS_DISTINCT_FROM, IS_NOT_DISTINCT_FROM ->
                (context, node) -> convert(context, node, operator);
            case PLUS, MINUS -> Convertlets::additive;
            default -> StandardConvertletTable.INSTANCE.get(call);
        };
    }

    private static RexNode additive(SqlRexContext context, SqlCall call) {
        RelDataType left = context.getValidator().getValidatedNodeTypeIfKnown(call.operand(0));
        RelDataType right =
                call.operandCount() == 2 ? context.getValidator().getValidatedNodeTypeIfKnown(call.operand(1)) : null;
        return left != null
                        && right != null
                        && TimeArithmetic.resultType(
                                        call.getKind() == SqlKind.MINUS, left, right, context.getTypeFactory())
                                != null
                ? convert(context, call, call.getOperator())
                : requireNonNull(StandardConvertletTable.INSTANCE.get(call)).convertCall(context, call);
    }

    private static RexNode convert(SqlRexContext context, SqlCall call, SqlOperator operator) {
        List<RexNode> operands = new ArrayList<>();
        for (SqlNode operand : call.getOperandList()) {
            operands.add(
                    operand instanceof SqlIntervalQualifier unit
                            ? context.getRexBuilder().makeLiteral(unitName(context, unit))
                            : context.convertExpression(operand));
        }
        RelDataType type = context.getValidator().getValidatedNodeTypeIfKnown(call);
        return type == null
                ? context.getRexBuilder().makeCall(operator, operands)
                : context.getRexBuilder().makeCall(type, operator, operands);
    }

    private static String unitName(SqlRexContext context, SqlIntervalQualifier unit) {
        return context.getValidator().validateTimeFrame(unit).name();
    }
}
