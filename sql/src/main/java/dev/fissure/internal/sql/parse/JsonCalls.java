package dev.fissure.internal.sql.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlJsonConstructorNullClause;
import org.apache.calcite.sql.SqlJsonEmptyOrError;
import org.apache.calcite.sql.SqlJsonExistsErrorBehavior;
import org.apache.calcite.sql.SqlJsonQueryEmptyOrErrorBehavior;
import org.apache.calcite.sql.SqlJsonQueryWrapperBehavior;
import org.apache.calcite.sql.SqlJsonValueEmptyOrErrorBehavior;
import org.apache.calcite.sql.SqlJsonValueReturning;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** The grammar of those JSON functions of standard SQL that have keywords among their operands. */
record JsonCalls(Parser in, SqlParserPos position) {
    /** Reads the operands, or returns null for a function that has none but plain ones. */
    @Nullable
    SqlNode read(String name) {
        return switch (name) {
            case "JSON_EXISTS" -> exists();
            case "JSON_VALUE" -> value();
            case "JSON_QUERY" -> query();
            case "JSON_OBJECT" ->
                constructor(SqlStdOperatorTable.JSON_OBJECT, this::pair, SqlJsonConstructorNullClause.NULL_ON_NULL);
            case "JSON_ARRAY" ->
                constructor(
                        SqlStdOperatorTable.JSON_ARRAY,
                        () -> List.of(in.expression()),
                        SqlJsonConstructorNullClause.ABSENT_ON_NULL);
            case "JSON_OBJECTAGG" -> {
                List<SqlNode> pair = pair();
                yield SqlStdOperatorTable.JSON_OBJECTAGG
                        .with(nulls(SqlJsonConstructorNullClause.NULL_ON_NULL))
                        .createCall(position, pair);
            }
            case "JSON_ARRAYAGG" -> {
                SqlNode value = in.expression();
                SqlNodeList order = in.queries.order();
                SqlNode call = SqlStdOperatorTable.JSON_ARRAYAGG
                        .with(nulls(SqlJsonConstructorNullClause.ABSENT_ON_NULL))
                        .createCall(position, value);
                yield order.isEmpty() ? call : SqlStdOperatorTable.WITHIN_GROUP.createCall(position, call, order);
            }
            default -> null;
        };
    }

    private List<SqlNode> documentAndPath() {
        SqlNode document = in.expression();
        in.expect(",");
        return new ArrayList<>(List.of(document, in.expression()));
    }

    private SqlNode exists() {
        List<SqlNode> operands = documentAndPath();
        if (!in.peek().is(")")) {
            operands.add(symbol(SqlJsonExistsErrorBehavior.values()));
            in.expect("ON");
            in.expect("ERROR");
        }
        return SqlStdOperatorTable.JSON_EXISTS.createCall(position, operands);
    }

    private SqlNode value() {
        List<SqlNode> operands = documentAndPath();
        if (in.accept("RETURNING")) {
            operands.add(SqlJsonValueReturning.RETURNING.symbol(position));
            operands.add(TypeNames.spec(TypeNames.read(in), position));
        }
        while (!in.peek().is(")")) {
            boolean hasDefault = in.peek().is("DEFAULT");
            operands.add(symbol(SqlJsonValueEmptyOrErrorBehavior.values()));
            operands.addAll(hasDefault ? List.of(in.expression()) : List.of());
            in.expect("ON");
            operands.add(symbol(SqlJsonEmptyOrError.values()));
        }
        return SqlStdOperatorTable.JSON_VALUE.createCall(position, operands);
    }

    private SqlNode query() {
        List<SqlNode> operands = documentAndPath();
        SqlNode type = in.accept("RETURNING") ? TypeNames.spec(TypeNames.read(in), position) : null;
        SqlJsonQueryWrapperBehavior wrapper = SqlJsonQueryWrapperBehavior.WITHOUT_ARRAY;
        if (in.accept("WITH", "CONDITIONAL")) {
            wrapper = SqlJsonQueryWrapperBehavior.WITH_CONDITIONAL_ARRAY;
        } else if (in.accept("WITH", "UNCONDITIONAL") || in.accept("WITH")) {
            wrapper = SqlJsonQueryWrapperBehavior.WITH_UNCONDITIONAL_ARRAY;
        }
        in.skip("WITHOUT");
        in.skip("ARRAY");
        in.skip("WRAPPER");
        SqlNode none = SqlLiteral.createSymbol(SqlJsonQueryEmptyOrErrorBehavior.NULL, position);
        SqlNode[] behaviours = {none, none};
        while (!in.peek().is(")")) {
            SqlNode behaviour = symbol(SqlJsonQueryEmptyOrErrorBehavior.values());
            in.expect("ON");
            behaviours[symbol(SqlJsonEmptyOrError.values()).getValue() == SqlJsonEmptyOrError.EMPTY ? 0 : 1] =
                    behaviour;
        }
        operands.addAll(List.of(SqlLiteral.createSymbol(wrapper, position), behaviours[0], behaviours[1]));
        operands.addAll(type == null ? List.of() : List.of(type));
        return SqlStdOperatorTable.JSON_QUERY.createCall(position, operands);
    }

    private SqlNode constructor(
            SqlOperator operator, Supplier<List<SqlNode>> element, SqlJsonConstructorNullClause usual) {
        List<SqlNode> operands = new ArrayList<>();
        if (!in.peek().is(")")) {
            in.list(element).forEach(operands::addAll);
        }
        operands.addFirst(SqlLiteral.createSymbol(nulls(usual), position));
        return operator.createCall(position, operands);
    }

    private List<SqlNode> pair() {
        if (!in.peek(1).is(":") && !in.peek(1).is(",")) {
            in.skip("KEY");
        }
        SqlNode key = in.expression();
        if (!in.accept(":") && !in.accept(",")) {
            in.expect("VALUE");
        }
        return List.of(key, in.expression());
    }

    private SqlJsonConstructorNullClause nulls(SqlJsonConstructorNullClause usual) {
        return in.accept("NULL", "ON", "NULL")
                ? SqlJsonConstructorNullClause.NULL_ON_NULL
                : in.accept("ABSENT", "ON", "NULL") ? SqlJsonConstructorNullClause.ABSENT_ON_NULL : usual;
    }

    /** Reads the words that one of some constants is named after. */
    private SqlLiteral symbol(Enum<?>[] choices) {
        for (Enum<?> choice : choices) {
            if (in.accept(choice.name().split("_", -1))) {
                return SqlLiteral.createSymbol(choice, position);
            }
        }
        throw in.expected("\")\"");
    }
}
