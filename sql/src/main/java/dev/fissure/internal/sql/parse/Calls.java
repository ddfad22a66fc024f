package dev.fissure.internal.sql.parse;

import dev.fissure.internal.sql.function.Functions;
import dev.fissure.internal.sql.function.WindowFunctions;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.internal.sql.value.DatePart;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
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
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.fun.SqlTrimFunction;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** The grammar of calls: the functions that have keywords among their operands, and the clauses of aggregates. */
final class Calls {
    private static final Set<String> FRAME_STARTS = Keywords.words("PARTITION ORDER ROWS RANGE GROUPS");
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
        String upper = name.isSimple() ? Functions.canonical(name.getSimple()) : "";
        SqlParserPos position = name.getParserPosition();
        SqlNode special =
                upper.startsWith("JSON_") ? new JsonCalls(in, position).read(upper) : special(upper, position);
        if (special != null) {
            in.expect(")");
            return upper.endsWith("AGG") ? clauses((SqlCall) special, new SqlNodeList(position), null) : special;
        }
        SqlLiteral quantifier =
                !in.accept("ALL") && in.accept("DISTINCT") ? SqlSelectKeyword.DISTINCT.symbol(position) : null;
        List<SqlNode> operands = new ArrayList<>();
        if (in.accept("*") || (upper.equals("COUNT") && in.peek().is(")"))) {
            operands.add(SqlIdentifier.star(position));
        } else if (!in.peek().is(")")) {
            operands.addAll(in.list(in.primaries::queryOrExpression));
        }
        SqlOperator nulls = nullTreatment();
        SqlNodeList order = in.queries.order();
        nulls = nulls == null ? nullTreatment() : nulls;
        in.expect(")");
        if (upper.equals("ARRAY_AGG") || upper.equals("STRING_AGG")) {
            // Calcite has these two take their order as a last operand.
            order = order.isEmpty() ? withinGroup() : order;
            operands.addAll(order.isEmpty() ? List.of() : List.of(order));
            SqlOperator operator = Functions.operator(upper);
            return clauses(operator.createCall(quantifier, position, operands), new SqlNodeList(position), nulls);
        }
        if (upper.startsWith("QUANTILE_")
                && operands.size() == 2
                && operands.getLast().getKind() == SqlKind.ARRAY_VALUE_CONSTRUCTOR) {
            List<SqlCall> quantiles = ((SqlCall) operands.getLast())
                    .getOperandList().stream()
                            .map(fraction -> Nodes.function(
                                    new SqlIdentifier(upper, position),
                                    quantifier,
                                    List.of(operands.getFirst(), fraction)))
                            .toList();
            return SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR.createCall(position, quantiles);
        }
        boolean renamed = name.isSimple() && !upper.equalsIgnoreCase(name.getSimple());
        return clauses(
                Nodes.function(renamed ? new SqlIdentifier(upper, position) : name, quantifier, operands),
                order,
                nulls);
    }

    private @Nullable SqlOperator nullTreatment() {
        return in.accept("IGNORE", "NULLS")
                ? SqlStdOperatorTable.IGNORE_NULLS
                : in.accept("RESPECT", "NULLS") ? SqlStdOperatorTable.RESPECT_NULLS : null;
    }

    private SqlNodeList withinGroup() {

        return in.accept("WITHIN", "GROUP") ? in.parenthesized(in.queries::order) : new SqlNodeList(in.here());
    }

    private SqlNode clauses(SqlCall plain, SqlNodeList innerOrder, @Nullable SqlOperator innerNulls) {
        SqlParserPos position = plain.getParserPosition();
        SqlOperator nulls = innerNulls == null ? nullTreatment() : innerNulls;
        SqlNodeList distinctBy = new SqlNodeList(
                in.accept("WITHIN", "DISTINCT", "(") ? in.listUpTo(")", in::expression) : List.of(), position);
        SqlNodeList order = innerOrder.isEmpty() ? withinGroup() : innerOrder;
        SqlNode filter = null;
        if (in.accept("FILTER", "(")) {
            in.skip("WHERE");
            filter = in.expression();
            in.expect(")");
        }
        boolean over = in.accept("OVER");
        SqlNode call = over ? windowed(plain, filter) : plain;
        call = nulls == null ? call : nulls.createCall(position, call);
        call = distinctBy.isEmpty() ? call : SqlStdOperatorTable.WITHIN_DISTINCT.createCall(position, call, distinctBy);
        call = order.isEmpty() ? call : SqlStdOperatorTable.WITHIN_GROUP.createCall(position, call, order);
        if (over) {
            return SqlStdOperatorTable.OVER.createCall(
                    position, call, in.peek().is("(") ? window(null) : in.identifier("a window"));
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

    SqlWindow window(@Nullable SqlIdentifier declared) {
        SqlParserPos position = in.here();
        in.expect("(");
        SqlIdentifier base = in.peek().isName() && !in.peek().isAny(FRAME_STARTS) ? in.identifier("a window") : null;
        SqlNodeList partition =
                new SqlNodeList(in.accept("PARTITION", "BY") ? in.list(in::expression) : List.of(), position);
        SqlNodeList order = in.queries.order();
        boolean rows = in.accept("ROWS");
        SqlNode lower = null;
        SqlNode upper = null;
        if (rows || in.accept("RANGE")) {
            boolean between = in.accept("BETWEEN");
            lower = edge();
            if (between) {
                in.expect("AND");
                upper = edge();
            }
        }
        SqlLiteral exclusion = exclusion(position);
        in.expect(")");
        return SqlWindow.create(
                declared,
                base,
                partition,
                order,
                SqlLiteral.createBoolean(rows, position),
                lower,
                upper,
                null,
                exclusion,
                position);
    }

    private SqlLiteral exclusion(SqlParserPos position) {
        if (in.accept("EXCLUDE", "CURRENT", "ROW")) {
            return SqlWindow.createExcludeCurrentRow(position);
        } else if (in.accept("EXCLUDE", "GROUP")) {
            return SqlWindow.createExcludeGroup(position);
        } else if (in.accept("EXCLUDE", "TIES")) {
            return SqlWindow.createExcludeTies(position);
        }
        in.skip("EXCLUDE", "NO", "OTHERS");
        return SqlWindow.createExcludeNoOthers(position);
    }

    private SqlNode edge() {
        SqlParserPos position = in.here();
        if (in.accept("CURRENT", "ROW")) {
            return SqlWindow.createCurrentRow(position);
        } else if (in.accept("UNBOUNDED", "PRECEDING")) {
            return SqlWindow.createUnboundedPreceding(position);
        } else if (in.accept("UNBOUNDED", "FOLLOWING")) {
            return SqlWindow.createUnboundedFollowing(position);
        }
        SqlNode offset = in.intervals.comesNext() ? in.intervals.interval(true) : in.expression();
        if (in.accept("PRECEDING")) {
            return SqlWindow.createPreceding(offset, position);
        }
        in.expect("FOLLOWING");
        return SqlWindow.createFollowing(offset, position);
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
                SqlNode part = SqlLiteral.createCharString(part().name(), position);
                in.expect("FROM");
                yield Nodes.function("DATE_PART", position, part, in.expression());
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
            case "COLUMNS" ->
                throw in.unsupported("COLUMNS is not supported. Use * EXCLUDE (...), or list the columns.");
            case "UNNEST" -> in.queries.unnest(in.expression());
            default ->
                name.length() > 2 && DatePart.isName(name) && !name.matches("MIN|SEC|MON|EPOCH|.*S")
                        ? Nodes.function(
                                "DATE_PART",
                                position,
                                SqlLiteral.createCharString(DatePart.named(name).name(), position),
                                in.expression())
                        : null;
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
