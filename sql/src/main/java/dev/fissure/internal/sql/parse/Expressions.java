package dev.fissure.internal.sql.parse;

import dev.fissure.internal.engine.vector.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlPostfixOperator;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** The operators, with the precedence that PostgreSQL and DuckDB give them. */
final class Expressions {
    /** From the loosest to the tightest. */
    enum Level {
        NONE,
        OR,
        AND,
        NOT,
        IS,
        COMPARISON,
        MEMBERSHIP,
        OTHER,
        SUM,
        PRODUCT,
        POWER
    }

    /** An operator's words, and how to read what follows them. */
    private record Infix(List<String> words, Level level, Rest rest) {}

    private interface Rest {
        SqlNode read(Parser in, SqlParserPos position, SqlNode left);
    }

    private interface Builder {
        SqlNode build(SqlParserPos position, SqlNode left, SqlNode right);
    }

    /** What these give is indexed as in DuckDB, where -1 is the last place. Standard SQL's arrays have no such place. */
    private static final Set<String> LIST_FUNCTIONS = Keywords.words(
            "STRING_SPLIT REGEXP_SPLIT_TO_ARRAY REGEXP_EXTRACT_ALL LIST_SORT ARRAY_SLICE RANGE GENERATE_SERIES");

    /** By their first word, with the longer ones first. */
    private static final Map<String, List<Infix>> OPERATORS = new HashMap<>();

    static {
        binary(Level.OR, SqlStdOperatorTable.OR);
        binary(Level.AND, SqlStdOperatorTable.AND);
        binary(Level.IS, SqlStdOperatorTable.IS_DISTINCT_FROM, SqlStdOperatorTable.IS_NOT_DISTINCT_FROM);
        for (SqlOperator operator : SqlStdOperatorTable.instance().getOperatorList()) {
            if (operator instanceof SqlPostfixOperator && operator.getName().startsWith("IS ")) {
                postfix(operator.getName(), operator);
            }
        }
        postfix("ISNULL", SqlStdOperatorTable.IS_NULL);
        postfix("NOTNULL", SqlStdOperatorTable.IS_NOT_NULL);
        postfix("NOT NULL", SqlStdOperatorTable.IS_NOT_NULL);
        postfix("IS JSON", SqlStdOperatorTable.IS_JSON_VALUE);
        postfix("IS NOT JSON", SqlStdOperatorTable.IS_NOT_JSON_VALUE);
        postfix("FORMAT JSON", SqlStdOperatorTable.JSON_VALUE_EXPRESSION);
        comparison("=", SqlStdOperatorTable.EQUALS);
        comparison("==", SqlStdOperatorTable.EQUALS);
        comparison("<>", SqlStdOperatorTable.NOT_EQUALS);
        comparison("!=", SqlStdOperatorTable.NOT_EQUALS);
        comparison("<", SqlStdOperatorTable.LESS_THAN);
        comparison("<=", SqlStdOperatorTable.LESS_THAN_OR_EQUAL);
        comparison(">", SqlStdOperatorTable.GREATER_THAN);
        comparison(">=", SqlStdOperatorTable.GREATER_THAN_OR_EQUAL);
        binary("<=>", Level.COMPARISON, SqlStdOperatorTable.IS_NOT_DISTINCT_FROM::createCall);
        define("IN", Level.MEMBERSHIP, (in, at, left) -> in(in, SqlStdOperatorTable.IN, left));
        define("NOT IN", Level.MEMBERSHIP, (in, at, left) -> in(in, SqlStdOperatorTable.NOT_IN, left));
        between("BETWEEN", SqlStdOperatorTable.BETWEEN, SqlStdOperatorTable.SYMMETRIC_BETWEEN);
        between("NOT BETWEEN", SqlStdOperatorTable.NOT_BETWEEN, SqlStdOperatorTable.SYMMETRIC_NOT_BETWEEN);
        patterns(
                SqlStdOperatorTable.LIKE,
                SqlStdOperatorTable.NOT_LIKE,
                SqlLibraryOperators.ILIKE,
                SqlLibraryOperators.NOT_ILIKE,
                SqlStdOperatorTable.SIMILAR_TO,
                SqlStdOperatorTable.NOT_SIMILAR_TO);
        binary(
                Level.MEMBERSHIP,
                SqlStdOperatorTable.OVERLAPS,
                SqlStdOperatorTable.CONTAINS,
                SqlStdOperatorTable.PRECEDES,
                SqlStdOperatorTable.SUCCEEDS,
                SqlStdOperatorTable.IMMEDIATELY_PRECEDES,
                SqlStdOperatorTable.IMMEDIATELY_SUCCEEDS,
                SqlStdOperatorTable.PERIOD_EQUALS,
                SqlStdOperatorTable.MEMBER_OF,
                SqlStdOperatorTable.SUBMULTISET_OF,
                SqlStdOperatorTable.NOT_SUBMULTISET_OF);
        binary("~", Level.OTHER, SqlStdOperatorTable.POSIX_REGEX_CASE_SENSITIVE::createCall);
        binary("~*", Level.OTHER, SqlStdOperatorTable.POSIX_REGEX_CASE_INSENSITIVE::createCall);
        binary("!~", Level.OTHER, SqlStdOperatorTable.NEGATED_POSIX_REGEX_CASE_SENSITIVE::createCall);
        binary("!~*", Level.OTHER, SqlStdOperatorTable.NEGATED_POSIX_REGEX_CASE_INSENSITIVE::createCall);
        binary(
                Level.OTHER,
                SqlStdOperatorTable.CONCAT,
                SqlStdOperatorTable.BITAND_OPERATOR,
                SqlStdOperatorTable.BIT_LEFT_SHIFT);
        function("|", Level.OTHER, "BITOR");
        function(">>", Level.OTHER, "RIGHTSHIFT");
        multisets(
                "UNION", Level.OTHER, SqlStdOperatorTable.MULTISET_UNION, SqlStdOperatorTable.MULTISET_UNION_DISTINCT);
        multisets(
                "EXCEPT",
                Level.OTHER,
                SqlStdOperatorTable.MULTISET_EXCEPT,
                SqlStdOperatorTable.MULTISET_EXCEPT_DISTINCT);
        multisets(
                "INTERSECT",
                Level.SUM,
                SqlStdOperatorTable.MULTISET_INTERSECT,
                SqlStdOperatorTable.MULTISET_INTERSECT_DISTINCT);
        binary("+", Level.SUM, (at, left, right) -> Intervals.add(SqlStdOperatorTable.PLUS, left, right));
        binary("-", Level.SUM, (at, left, right) -> Intervals.add(SqlStdOperatorTable.MINUS, left, right));
        binary(
                Level.PRODUCT,
                SqlStdOperatorTable.MULTIPLY,
                SqlStdOperatorTable.DIVIDE,
                SqlStdOperatorTable.PERCENT_REMAINDER);
        // Our / divides integers as // does. The plus says that this was meant, so floor(a // b) earns no warning.
        binary(
                "//",
                Level.PRODUCT,
                (at, left, right) -> SqlStdOperatorTable.UNARY_PLUS.createCall(
                        at, SqlStdOperatorTable.DIVIDE.createCall(at, left, right)));
        function("^", Level.POWER, "POWER");
        function("**", Level.POWER, "POWER");
    }

    private final Parser in;

    Expressions(Parser in) {
        this.in = in;
    }

    SqlNode expression() {
        return above(Level.NONE);
    }

    /** Reads an expression whose operators all bind more tightly than a level. */
    SqlNode above(Level level) {
        SqlParserPos position = in.here();
        SqlNode left = prefixed();
        for (Infix operator = accept(level); operator != null; operator = accept(level)) {
            left = operator.rest.read(in, position, left);
        }
        return left;
    }

    private @Nullable Infix accept(Level level) {
        for (Infix operator : OPERATORS.getOrDefault(in.peek().text().toUpperCase(Locale.ROOT), List.of())) {
            if (operator.level.compareTo(level) > 0 && in.accept(operator.words.toArray(new String[0]))) {
                return operator;
            }
        }
        return null;
    }

    private SqlNode prefixed() {
        SqlParserPos position = in.here();
        if (in.accept("NOT")) {
            return SqlStdOperatorTable.NOT.createCall(position, above(Level.NOT));
        } else if (in.accept("-")) {
            return SqlStdOperatorTable.UNARY_MINUS.createCall(position, prefixed());
        } else if (in.accept("+")) {
            return SqlStdOperatorTable.UNARY_PLUS.createCall(position, prefixed());
        } else if (in.accept("~")) {
            return Nodes.function("BITNOT", position, above(Level.OTHER));
        }
        SqlNode value = in.primaries.primary();
        while (true) {
            if (in.accept("::")) {
                value = in.calls.castOf(SqlStdOperatorTable.CAST, value);
            } else if (in.accept("[")) {
                SqlNode index = in.peek().is(":") ? Nodes.number("1", position) : expression();
                value = in.accept(":")
                        ? Nodes.function(
                                "ARRAY_SLICE",
                                position,
                                value,
                                index,
                                in.peek().is("]") ? Nodes.number("-1", position) : expression())
                        : value instanceof SqlCall call
                                        && LIST_FUNCTIONS.contains(
                                                call.getOperator().getName().toUpperCase(Locale.ROOT))
                                ? Nodes.function("LIST_EXTRACT", position, value, index)
                                : SqlStdOperatorTable.ITEM.createCall(position, value, index);
                in.expect("]");
            } else if (in.accept(".")) {
                SqlIdentifier name = in.identifier("a field");
                value = in.accept("(")
                        ? in.calls.chained(value, name)
                        : SqlStdOperatorTable.DOT.createCall(position, value, name);
            } else if (in.peek().is("AT") && in.peek(1).is("TIME")) {
                throw in.unsupported("AT TIME ZONE is not supported, as timestamps have no zone. Add an INTERVAL.");
            } else {
                return value;
            }
        }
    }

    private static void define(String spelling, Level level, Rest rest) {
        List<String> words = List.of(spelling.split(" ", -1));
        List<Infix> alike = OPERATORS.computeIfAbsent(words.getFirst(), first -> new ArrayList<>());
        int longer = 0;
        while (longer < alike.size() && alike.get(longer).words.size() > words.size()) {
            longer++;
        }
        alike.add(longer, new Infix(words, level, rest));
    }

    private static void binary(String spelling, Level level, Builder builder) {
        define(spelling, level, (in, at, left) -> builder.build(at, left, in.expressions.above(level)));
    }

    private static void binary(Level level, SqlOperator... operators) {
        for (SqlOperator operator : operators) {
            binary(operator.getName(), level, operator::createCall);
        }
    }

    private static void function(String symbol, Level level, String name) {
        binary(symbol, level, (at, left, right) -> Nodes.function(name, at, left, right));
    }

    private static void postfix(String spelling, SqlOperator operator) {
        define(spelling, Level.IS, (in, at, left) -> operator.createCall(at, left));
    }

    private static void multisets(String operation, Level level, SqlOperator all, SqlOperator distinct) {
        binary("MULTISET " + operation, level, all::createCall);
        binary(level, all, distinct);
    }

    private static void comparison(String symbol, SqlOperator operator) {
        define(symbol, Level.COMPARISON, (in, at, left) -> {
            if (in.peek(1).is("(") && (in.accept("ANY") || in.accept("SOME"))) {
                return operator.getKind() == SqlKind.EQUALS
                        ? in(in, SqlStdOperatorTable.IN, left)
                        : SqlStdOperatorTable.some(operator.getKind()).createCall(at, left, candidates(in));
            } else if (in.peek(1).is("(") && in.accept("ALL")) {
                return SqlStdOperatorTable.all(operator.getKind()).createCall(at, left, candidates(in));
            }
            return operator.createCall(at, left, in.expressions.above(Level.COMPARISON));
        });
    }

    private static void between(String spelling, SqlOperator plain, SqlOperator symmetric) {
        define(spelling, Level.MEMBERSHIP, (in, at, left) -> {
            SqlOperator operator = !in.accept("ASYMMETRIC") && in.accept("SYMMETRIC") ? symmetric : plain;
            SqlNode low = in.expressions.above(Level.NOT);
            in.expect("AND");
            return operator.createCall(at, left, low, in.expressions.above(Level.MEMBERSHIP));
        });
    }

    private static void patterns(SqlOperator... operators) {
        for (SqlOperator operator : operators) {
            define(operator.getName(), Level.MEMBERSHIP, (in, at, left) -> {
                SqlNode pattern = in.expressions.above(Level.MEMBERSHIP);
                return in.accept("ESCAPE")
                        ? operator.createCall(at, left, pattern, in.expressions.above(Level.MEMBERSHIP))
                        : operator.createCall(at, left, pattern);
            });
        }
    }

    private static SqlNode in(Parser in, SqlOperator operator, SqlNode value) {
        SqlParserPos at = Nodes.at(value);
        if (!in.accept("(", ")")) {
            return operator.createCall(at, value, candidates(in));
        }
        // As with any other list, the answer for NULL is unknown.
        SqlNode never = Nodes.and(
                Nodes.cast(SqlLiteral.createNull(at), ValueType.BOOLEAN),
                SqlStdOperatorTable.IS_NULL.createCall(at, value));
        return operator.getKind() == SqlKind.IN ? never : SqlStdOperatorTable.NOT.createCall(at, never);
    }

    /** Reads a query or a list. */
    private static SqlNode candidates(Parser in) {
        SqlParserPos position = in.here();
        if (in.accept("[")) {
            return new SqlNodeList(in.listUpTo("]", in::expression), position);
        }
        List<SqlNode> items = in.parenthesized(() -> in.list(in.primaries::queryOrExpression));
        SqlNode first = items.getFirst();
        if (items.size() == 1 && first.getKind() == SqlKind.ARRAY_VALUE_CONSTRUCTOR) {
            return new SqlNodeList(((SqlCall) first).getOperandList(), position);
        }
        return items.size() == 1 && first.isA(SqlKind.QUERY) ? first : new SqlNodeList(items, position);
    }
}
