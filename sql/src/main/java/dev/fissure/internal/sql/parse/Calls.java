package dev.fissure.internal.sql.parse;

import dev.fissure.internal.sql.function.Functions;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.internal.sql.value.DatePart;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlJdbcFunctionCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.fun.SqlTrimFunction;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** The grammar of calls, with the functions that have keywords among their operands. */
final class Calls {
    private static final Map<String, Integer> INTERVAL_OPERANDS =
            Map.of("TIME_BUCKET", 0, "RANGE", 2, "GENERATE_SERIES", 2);
    private static final Map<String, SqlOperator> OF_QUERY = Map.of(
            "EXISTS", SqlStdOperatorTable.EXISTS,
            "UNIQUE", SqlStdOperatorTable.UNIQUE,
            "ARRAY", SqlStdOperatorTable.ARRAY_QUERY,
            "MULTISET", SqlStdOperatorTable.MULTISET_QUERY,
            "MAP", SqlStdOperatorTable.MAP_QUERY);

    private final Parser in;

    Calls(Parser in) {
        this.in = in;
    }

    /** Reads what follows a function's name and its opening parenthesis. */
    SqlNode call(SqlIdentifier name) {
        String upper = Functions.canonical(name.getSimple());
        SqlParserPos position = name.getParserPosition();
        SqlNode special =
                upper.startsWith("JSON_") ? new JsonCalls(in, position).read(upper) : special(upper, position);
        if (special == null) {
            return plain(name, new ArrayList<>());
        } else if (upper.endsWith("AGG")) {
            return AggregateClauses.read(in).around((SqlCall) special);
        }
        in.expect(")");
        return special;
    }

    /** Reads the rest of x.f(y), which is f(x, y). */
    SqlNode chained(SqlNode first, SqlIdentifier name) {
        String upper = Functions.canonical(name.getSimple());
        return isDatePart(upper) && in.accept(")")
                ? datePart(DatePart.named(upper), first, name.getParserPosition())
                : plain(name, new ArrayList<>(List.of(first)));
    }

    private SqlNode plain(SqlIdentifier name, List<SqlNode> operands) {
        String upper = Functions.canonical(name.getSimple());
        SqlParserPos position = name.getParserPosition();
        SqlLiteral quantifier =
                !in.accept("ALL") && in.accept("DISTINCT") ? SqlSelectKeyword.DISTINCT.symbol(position) : null;
        if (in.accept("*")
                || (upper.equals("COUNT") && operands.isEmpty() && in.peek().is(")"))) {
            operands.add(SqlIdentifier.star(position));
        } else if (!in.peek().is(")")) {
            var unused = in.list(() -> operands.add(operand(upper, operands.size())));
        }
        if (operands.isEmpty() && upper.matches("COALESCE|GREATEST|LEAST")) {
            throw in.expected("an operand");
        }
        SqlIdentifier declared = upper.equalsIgnoreCase(name.getSimple()) ? name : new SqlIdentifier(upper, position);
        return respelt(Nodes.function(declared, quantifier, operands), AggregateClauses.read(in));
    }

    /** Where a function needs an interval, a string spells one. */
    private SqlNode operand(String function, int place) {
        SqlParserPos position = in.here();
        boolean isInterval = Objects.equals(INTERVAL_OPERANDS.get(function), place)
                && in.peek().kind() == Token.Kind.STRING
                && (in.peek(1).is(",") || in.peek(1).is(")"));
        return isInterval ? Intervals.ofText(in.next(), position) : in.primaries.queryOrExpression();
    }

    /** Turns the aggregates that Calcite lacks, or has with other operands, into those that it knows. */
    private static SqlNode respelt(SqlCall call, AggregateClauses clauses) {
        String name = call.getOperator().getName().toUpperCase(Locale.ROOT);
        SqlParserPos position = call.getParserPosition();
        List<SqlNode> operands = new ArrayList<>(call.getOperandList());
        if (name.equals("ARRAY_AGG") || name.equals("STRING_AGG")) {
            // Calcite has these two take their order as a last operand.
            operands.addAll(clauses.order().isEmpty() ? List.of() : List.of(clauses.order()));
            return clauses.unordered()
                    .around(Functions.operator(name).createCall(call.getFunctionQuantifier(), position, operands));
        } else if (name.equals("COUNTIF") && operands.size() == 1 && call.getFunctionQuantifier() == null) {
            return clauses.where(SqlStdOperatorTable.IS_TRUE.createCall(position, operands.getFirst()))
                    .around(Nodes.function("COUNT", position, SqlIdentifier.star(position)));
        } else if (name.equals("ANY_VALUE")
                && operands.size() == 1
                && !clauses.order().isEmpty()) {
            return clauses.where(SqlStdOperatorTable.IS_NOT_NULL.createCall(position, operands.getFirst()))
                    .around(Nodes.function("FIRST", position, operands.getFirst()));
        } else if (name.matches("(ARG_)?(MIN|MAX)") && operands.size() == (name.startsWith("ARG_") ? 3 : 2)) {
            return clauses.around(Nodes.function(
                    name.endsWith("MIN") ? "$MIN_LIST" : "$MAX_LIST",
                    position,
                    operands.getFirst(),
                    operands.get(operands.size() - 2),
                    operands.getLast()));
        } else if (name.startsWith("QUANTILE_")
                && operands.size() == 2
                && operands.getLast() instanceof SqlCall fractions
                && fractions.getKind() == SqlKind.ARRAY_VALUE_CONSTRUCTOR
                && fractions.operandCount() > 0) {
            List<SqlNode> quantiles = fractions.getOperandList().stream()
                    .map(fraction -> clauses.around(Nodes.with(call, List.of(operands.getFirst(), fraction))))
                    .toList();
            return new SqlCase(
                    position,
                    null,
                    SqlNodeList.of(SqlStdOperatorTable.IS_NOT_NULL.createCall(position, quantiles.getFirst())),
                    SqlNodeList.of(fractions.getOperator().createCall(position, quantiles)),
                    SqlLiteral.createNull(position));
        }
        return clauses.around(call);
    }

    private static boolean isDatePart(String name) {
        return name.length() > 2 && DatePart.isName(name) && !name.matches("MIN|SEC|MON|EPOCH|.*S");
    }

    private static SqlNode datePart(DatePart part, SqlNode value, SqlParserPos position) {
        return Nodes.function("DATE_PART", position, SqlLiteral.createCharString(part.name(), position), value);
    }

    /** Reads the operands of a function that has a syntax of its own, or returns null for any other. */
    private @Nullable SqlNode special(String name, SqlParserPos position) {
        SqlOperator ofQuery = OF_QUERY.get(name);
        if (ofQuery != null && (in.atQuery() || in.peek().is("("))) {
            return ofQuery.createCall(position, in.query());
        }
        return switch (name) {
            case "CAST", "TRY_CAST", "SAFE_CAST" ->
                castOf(name.equals("CAST") ? SqlStdOperatorTable.CAST : SqlLibraryOperators.TRY_CAST, before("AS"));
            case "EXTRACT" -> {
                DatePart part = part();
                in.expect("FROM");
                yield datePart(part, in.expression(), position);
            }
            case "POSITION" -> {
                List<SqlNode> operands = new ArrayList<>(List.of(in.expressions.above(Expressions.Level.MEMBERSHIP)));
                yield SqlStdOperatorTable.POSITION.createCall(position, more(operands, "IN", "FROM"));
            }
            case "SUBSTRING" -> {
                List<SqlNode> operands = new ArrayList<>(List.of(in.expression()));
                operands.addAll(in.peek().is("FOR") ? List.of(Nodes.number("1", position)) : List.of());
                yield SqlStdOperatorTable.SUBSTRING.createCall(position, more(operands, "FROM", "FOR"));
            }
            case "OVERLAY" ->
                SqlStdOperatorTable.OVERLAY.createCall(
                        position, more(new ArrayList<>(List.of(in.expression())), "PLACING", "FROM", "FOR"));
            case "TRIM" -> trim(position);
            case "FLOOR", "CEIL" -> {
                SqlOperator operator = name.equals("FLOOR") ? SqlStdOperatorTable.FLOOR : SqlStdOperatorTable.CEIL;
                SqlNode value = in.expression();
                yield in.accept("TO")
                        ? operator.createCall(position, value, unit())
                        : operator.createCall(position, value);
            }
            case "TIMESTAMPADD", "TIMESTAMPDIFF" ->
                (name.equals("TIMESTAMPADD") ? SqlStdOperatorTable.TIMESTAMP_ADD : SqlStdOperatorTable.TIMESTAMP_DIFF)
                        .createCall(position, more(new ArrayList<>(List.of(unit())), ",", ","));
            case "CONVERT", "TRANSLATE" -> conversion(name, position);
            case "DATE_ADD" -> Intervals.add(SqlStdOperatorTable.PLUS, before(","), in.expression());
            case "COLUMNS" -> ColumnSets.read(in, position);
            case "TO_YEARS",
                    "TO_MONTHS",
                    "TO_WEEKS",
                    "TO_DAYS",
                    "TO_HOURS",
                    "TO_MINUTES",
                    "TO_SECONDS",
                    "TO_MILLISECONDS",
                    "TO_MICROSECONDS" ->
                Intervals.times(in.expression(), DatePart.named(name.substring("TO_".length())), position);
            case "UNNEST" -> in.queries.unnest(in.expression());
            default -> {
                Hints.refuseFunction(name, in);
                yield isDatePart(name) ? datePart(DatePart.named(name), in.expression(), position) : null;
            }
        };
    }

    private SqlNode before(String keyword) {
        SqlNode value = in.expression();
        in.expect(keyword);
        return value;
    }

    /** Adds an operand for each of some keywords that comes in its turn. A comma may stand for any. */
    private List<SqlNode> more(List<SqlNode> operands, String... keywords) {
        for (String keyword : keywords) {
            if (in.accept(keyword) || in.accept(",")) {
                operands.add(in.expression());
            }
        }
        return operands;
    }

    /** Reads the type of a cast. */
    SqlNode castOf(SqlOperator cast, SqlNode value) {
        SqlParserPos position = Nodes.at(value);
        Token text = in.peek(-2);
        if (!in.accept("INTERVAL")) {
            return cast.createCall(position, value, TypeNames.spec(TypeNames.read(in), position));
        } else if (in.intervals.isQualifier()) {
            return cast.createCall(position, value, in.intervals.qualifier());
        } else if (value instanceof SqlCharStringLiteral && text.kind() == Token.Kind.STRING) {
            return Intervals.ofText(text, position);
        }
        throw in.unsupported("Only a literal can be cast to INTERVAL. Write INTERVAL (x) HOUR, or another unit.");
    }

    private DatePart part() {
        Token name = in.next();
        try {
            return DatePart.named(name.text().replaceFirst("(?i)^SQL_TSI_", "").replaceFirst("(?i)^FRAC_", "nano"));
        } catch (SqlError e) {
            throw e.at(name.start());
        }
    }

    private SqlNode unit() {
        SqlParserPos position = in.here();
        return new SqlIntervalQualifier(TimeUnit.valueOf(part().name()), null, position);
    }

    private SqlNode trim(SqlParserPos position) {
        SqlTrimFunction.Flag ends = SqlTrimFunction.Flag.BOTH;
        for (SqlTrimFunction.Flag flag : SqlTrimFunction.Flag.values()) {
            ends = !in.peek(1).is(")") && in.accept(flag.name()) ? flag : ends;
        }
        in.skip("FROM");
        SqlNode first = in.expression();
        String function =
                ends == SqlTrimFunction.Flag.BOTH ? "TRIM" : ends == SqlTrimFunction.Flag.LEADING ? "LTRIM" : "RTRIM";
        if (in.accept("FROM")) {
            return Nodes.function(function, position, in.expression(), first);
        }
        return in.accept(",")
                ? Nodes.function(function, position, first, in.expression())
                : Nodes.function(function, position, first);
    }

    private SqlNode conversion(String name, SqlParserPos position) {
        List<SqlNode> operands = new ArrayList<>(List.of(in.expression()));
        if (in.accept("USING")) {
            return SqlStdOperatorTable.TRANSLATE.createCall(
                    position, operands.getFirst(), in.identifier("a character set"));
        }
        return name.equals("CONVERT")
                ? SqlStdOperatorTable.CONVERT.createCall(position, more(operands, ",", ","))
                : Nodes.function(new SqlIdentifier(name, position), null, more(operands, ",", ","));
    }

    /** Reads the call in JDBC's {fn ...}. */
    SqlNode escape() {
        SqlParserPos position = in.here();
        String name = in.peek().text().toUpperCase(Locale.ROOT);
        if (name.startsWith("TIMESTAMP") || name.equals("EXTRACT")) {
            return in.primaries.primary();
        }
        in.name("a function");
        if (name.equals("CONVERT")) {
            return in.parenthesized(() -> castOf(SqlStdOperatorTable.CAST, before(",")));
        }
        List<SqlNode> operands = in.accept("(", ")") || !in.accept("(") ? List.of() : in.listUpTo(")", in::expression);
        return name.equals("LTRIM") || name.equals("RTRIM")
                ? Nodes.function(new SqlIdentifier(name, position), null, operands)
                : new SqlJdbcFunctionCall(name).createCall(position, operands);
    }
}
