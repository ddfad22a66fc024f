package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.expression.Call;
import dev.fissure.internal.sql.text.SqlError;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.apache.calcite.sql.validate.SqlNameMatchers;
import org.jspecify.annotations.Nullable;

/**
 * All the functions that a statement can call: standard SQL's, and a closed list of others. None takes the name of a
 * class, a file or an address, and no statement can add one.
 */
public final class Functions implements SqlOperatorTable {
    private static final Declarations DECLARED = declare();
    public static final Functions INSTANCE = new Functions();

    private final SqlOperatorTable added = SqlOperatorTables.of(DECLARED.operators);

    /** The operator of a function that Calcite knows nothing of. */
    public static final class Own extends SqlFunction {
        Own(String name, SqlReturnTypeInference result, SqlOperandTypeChecker operands) {
            super(name, SqlKind.OTHER_FUNCTION, result, null, operands, SqlFunctionCategory.SYSTEM);
        }
    }

    private Functions() {}

    private static Declarations declare() {
        Declarations all = new Declarations();
        Logic.declare(all);
        Conversions.declare(all);
        Arithmetic.declare(all);
        NumberFunctions.declare(all);
        BitFunctions.declare(all);
        TextFunctions.declare(all);
        PatternFunctions.declare(all);
        RegexFunctions.declare(all);
        Printf.declare(all);
        TimeFunctions.declare(all);
        CalendarFunctions.declare(all);
        Series.declare(all);
        CollectionFunctions.declare(all);
        ListFunctions.declare(all);
        JsonFunctions.declare(all);
        AggregateFunctions.declare(all);
        ShapeFunctions.declare(all);
        return all;
    }

    public static ScalarFunction scalar(String name) {
        return found(DECLARED.scalars, name);
    }

    public static Aggregator aggregate(String name) {
        return found(DECLARED.aggregates, name);
    }

    private static <T> T found(Map<String, T> declared, String name) {
        T function = declared.get(name);
        if (function == null) {
            throw SqlError.unsupported("The function " + name.toLowerCase(Locale.ROOT));
        }
        return function;
    }

    /** Returns the name, in upper case, that a function is declared under. */
    public static String canonical(String name) {
        String upper = name.toUpperCase(Locale.ROOT);
        return DECLARED.aliases.getOrDefault(upper, upper);
    }

    public static boolean isVolatile(String name) {
        ScalarFunction function = DECLARED.scalars.get(canonical(name));
        return function != null && function.has(Call.Trait.VOLATILE);
    }

    /** Returns the operator that is declared under a name in upper case. */
    public static SqlOperator operator(String name) {
        return DECLARED.operators.stream()
                .filter(operator -> operator.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Whether calls of the function with a name in upper case can share a plan whatever their literals are. */
    public static boolean takesLiftedLiterals(String name) {
        ScalarFunction function = DECLARED.scalars.get(name);
        return function != null && function.takesLiftedLiterals();
    }

    /** Whether a function gives the same scalar whenever it is called with the same operands. */
    public static boolean isPure(SqlIdentifier name) {
        List<SqlOperator> overloads = new ArrayList<>();
        INSTANCE.lookupOperatorOverloads(
                name, null, SqlSyntax.FUNCTION, overloads, SqlNameMatchers.withCaseSensitive(false));
        return !overloads.isEmpty()
                && overloads.stream().allMatch(operator -> {
                    ScalarFunction declared = DECLARED.scalars.get(operator.getName());
                    return !operator.isAggregator()
                            && operator.isDeterministic()
                            && (declared == null || !declared.has(Call.Trait.VOLATILE));
                });
    }

    /** Returns the names of the functions, in lower case. */
    public Set<String> names() {
        Stream<String> declared =
                getOperatorList().stream().filter(SqlFunction.class::isInstance).map(SqlOperator::getName);
        return Stream.concat(declared, DECLARED.aliases.keySet().stream())
                .filter(name -> name.indexOf('$') < 0 && !name.endsWith("_ON_NULL"))
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    @Override
    public void lookupOperatorOverloads(
            SqlIdentifier name,
            @Nullable SqlFunctionCategory category,
            SqlSyntax syntax,
            List<SqlOperator> found,
            SqlNameMatcher matcher) {
        int before = found.size();
        added.lookupOperatorOverloads(name, null, syntax, found, matcher);
        if (found.size() == before) {
            SqlStdOperatorTable.instance().lookupOperatorOverloads(name, category, syntax, found, matcher);
        }
    }

    @Override
    public List<SqlOperator> getOperatorList() {
        List<SqlOperator> all = new ArrayList<>(added.getOperatorList());
        all.addAll(SqlStdOperatorTable.instance().getOperatorList());
        return all;
    }
}
