package dev.fissure.internal.sql.function;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.value.SqlTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlBasicAggFunction;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlSingleOperandTypeChecker;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.util.Optionality;

/**
 * Collects the functions. One that {@link #function} or {@link #aggregate} declares is wholly ours. For one that is
 * {@link #standard} or {@link #borrowed}, Calcite knows the syntax and the types, and only the body is ours.
 */
final class Declarations {
    private static final Map<String, SqlTypeFamily> FAMILIES = Map.of(
            "text",
            SqlTypeFamily.CHARACTER,
            "integer",
            SqlTypeFamily.INTEGER,
            "number",
            SqlTypeFamily.NUMERIC,
            "boolean",
            SqlTypeFamily.BOOLEAN,
            "list",
            SqlTypeFamily.ARRAY,
            "any",
            SqlTypeFamily.ANY);
    static final ScalarFunction.Conversion AS_GIVEN = (result, operands, position) -> operands.get(position);

    final Map<String, ScalarFunction> scalars = new HashMap<>();
    final Map<String, Aggregator> aggregates = new HashMap<>();
    final Map<String, String> aliases = new HashMap<>();
    final List<SqlOperator> operators = new ArrayList<>();

    /** Declares a function under names with commas between them. A signature is as in "text, integer?", or "..." for any operands. */
    ScalarFunction function(String names, String signature, ValueType result) {
        return function(names, signature, typeOf(result)).needsOnlyTypes();
    }

    ScalarFunction function(String names, String signature, SqlReturnTypeInference result) {
        for (String name : split(names)) {
            operators.add(new Functions.Own(name, result, checker(signature)));
        }
        return standard(names);
    }

    /** Gives a body to operators of Calcite's standard table, or to a name with $ that only the planner calls. */
    ScalarFunction standard(String names) {
        ScalarFunction function = new ScalarFunction(split(names).getFirst());
        split(names).forEach(name -> add(scalars, name, function));
        return function;
    }

    /** Takes operators from Calcite's libraries for other dialects, and gives them one body. */
    ScalarFunction borrowed(SqlOperator... library) {
        expanded(library);
        return standard(String.join(
                ", ",
                Arrays.stream(library).map(SqlOperator::getName).distinct().toList()));
    }

    /** Gives a function further names, which the parser replaces. */
    void alias(String names, String function) {
        split(names).forEach(name -> add(aliases, name, function));
    }

    /** Takes operators that Calcite turns into others. */
    void expanded(SqlOperator... library) {
        operators.addAll(List.of(library));
    }

    void aggregate(
            String names,
            String signature,
            SqlReturnTypeInference result,
            ScalarFunction.Conversion conversion,
            Aggregator.Body body) {
        for (String name : split(names)) {
            operators.add(SqlBasicAggFunction.create(name, SqlKind.OTHER_FUNCTION, result, checker(signature))
                    .withGroupOrder(Optionality.OPTIONAL));
        }
        standardAggregate(names, conversion, body);
    }

    void standardAggregate(String names, Aggregator.Body body) {
        standardAggregate(names, AS_GIVEN, body);
    }

    void standardAggregate(String names, ScalarFunction.Conversion conversion, Aggregator.Body body) {
        split(names).forEach(name -> add(aggregates, name, new Aggregator(name, conversion, body)));
    }

    static SqlReturnTypeInference typeOf(ValueType type) {
        return call -> SqlTypes.toCalcite(type, call.getTypeFactory(), true);
    }

    private static <T> void add(Map<String, T> known, String name, T declared) {
        if (known.put(name, declared) != null) {
            throw new IllegalStateException(name + " is declared twice");
        }
    }

    private static SqlOperandTypeChecker checker(String signature) {
        if (signature.equals("...")) {
            return OperandTypes.ONE_OR_MORE;
        }
        List<String> operands = signature.isEmpty() ? List.of() : split(signature);
        List<SqlTypeFamily> families = operands.stream()
                .map(name -> requireNonNull(FAMILIES.get(name.replace("?", ""))))
                .toList();
        SqlSingleOperandTypeChecker checker = OperandTypes.family(families);
        for (int count = operands.size() - 1; count >= 0 && operands.get(count).endsWith("?"); count--) {
            checker = OperandTypes.family(families.subList(0, count)).or(checker);
        }
        return checker;
    }

    private static List<String> split(String list) {
        return List.of(list.split(", ", -1));
    }
}
