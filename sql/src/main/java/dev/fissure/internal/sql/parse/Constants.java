package dev.fissure.internal.sql.parse;

import dev.fissure.internal.sql.function.Functions;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.jspecify.annotations.Nullable;

/** Tells which expressions have one scalar value for a whole statement. */
public final class Constants {
    /** The functions that are called without parentheses. Any other bare name is a column. */
    public static final Set<String> CLOCKS =
            Set.of("CURRENT_DATE", "CURRENT_TIME", "CURRENT_TIMESTAMP", "LOCALTIME", "LOCALTIMESTAMP");

    private Constants() {}

    static boolean isConstant(@Nullable SqlNode node) {
        return switch (node) {
            case null -> true;

            case SqlIdentifier name ->
                name.isSimple()
                        && !name.isComponentQuoted(0)
                        && CLOCKS.contains(name.getSimple().toUpperCase(Locale.ROOT));
            case SqlNodeList list -> list.stream().allMatch(Constants::isConstant);
            case SqlCall call -> isPure(call) && call.getOperandList().stream().allMatch(Constants::isConstant);
            default ->
                node instanceof SqlLiteral
                        || node instanceof SqlDynamicParam
                        || node instanceof SqlDataTypeSpec
                        || node instanceof SqlIntervalQualifier;
        };
    }

    private static boolean isPure(SqlCall call) {
        SqlKind kind = call.getKind();
        return switch (kind) {
            case PLUS, MINUS, TIMES, DIVIDE, MOD, MINUS_PREFIX, PLUS_PREFIX, CAST, SAFE_CAST, CASE, INTERVAL -> true;
            case AND, OR, NOT, IS_NULL, IS_NOT_NULL, BETWEEN, LIKE, LITERAL_CHAIN -> true;
            default ->
                kind.belongsTo(SqlKind.COMPARISON)
                        || call.getOperator().getName().equals("||")
                        || (call.getOperator() instanceof SqlFunction function
                                && Functions.isPure(function.getNameAsId()));
        };
    }
}
