package dev.fissure.internal.sql.parse;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.internal.sql.value.DatePart;
import dev.fissure.internal.sql.value.ValueText;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** The grammar of intervals. Months and durations are types of their own, so an interval with both is a sum of two. */
final class Intervals {
    private static final Pattern PART = Pattern.compile("\\G\\s*(?:([-+]?\\d+(?:\\.\\d+)?)\\s*([a-zA-Z]+)"
            + "|([-+]?)(\\d+):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))?)\\s*,?");

    /** A plus of its own, by which {@link #add} knows an interval of months and more. */
    static final SqlOperator MIXED = new SqlSpecialOperator("MIXED INTERVAL", SqlKind.OTHER);

    /** A unit as a multiple of one that Calcite's intervals have. */
    private record Unit(TimeUnit base, BigDecimal factor) {
        static Unit of(DatePart part) {
            return switch (part) {
                case MILLENNIUM -> of("YEAR", "1000");
                case CENTURY -> of("YEAR", "100");
                case DECADE -> of("YEAR", "10");
                case QUARTER -> of("MONTH", "3");
                case WEEK -> of("DAY", "7");
                case MILLISECOND -> of("SECOND", "0.001");
                case MICROSECOND -> of("SECOND", "0.000001");
                case YEAR, MONTH, DAY, HOUR, MINUTE, SECOND -> of(part.name(), "1");
                default -> throw new SqlError(SqlError.Kind.BAD_VALUE, part + " is not a unit of an interval.");
            };
        }

        static Unit of(String base, String factor) {
            return new Unit(TimeUnit.valueOf(base), new BigDecimal(factor));
        }

        SqlIntervalQualifier qualifier(SqlParserPos position) {
            return new SqlIntervalQualifier(base, null, position);
        }
    }

    private final Parser in;

    Intervals(Parser in) {
        this.in = in;
    }

    /** Tells an interval from a column with that name. */
    boolean comesNext() {
        int ahead = in.peek(1).is("-") || in.peek(1).is("+") ? 2 : 1;
        Token amount = in.peek(ahead);
        return in.peek().is("INTERVAL")
                && (amount.kind() == Token.Kind.STRING
                        || amount.is("(")
                        || ((amount.isSlot() || (amount.isName() && !Keywords.isReserved(amount)))
                                && (isUnit(in.peek(ahead + 1))
                                        || in.peek(ahead + 1).is("."))));
    }

    /** A window's frame needs a {@code literal}. Elsewhere a number stays a slot, so that plans are shared. */
    SqlNode interval(boolean literal) {
        SqlParserPos position = in.here();
        in.expect("INTERVAL");
        boolean negative = !in.accept("+") && in.accept("-");
        Token amount = in.peek();
        if (amount.kind() == Token.Kind.STRING || (literal && amount.kind() == Token.Kind.NUMBER)) {
            in.next();
            if (amount.text().matches(".*[a-zA-Z].*") || !isUnit(in.peek())) {
                return signed(negative, ofText(amount, position));
            }
            if (in.peek(1).is("TO") || in.peek(1).is("(") || !amount.text().matches("\\s*[-+]?\\d+(\\.\\d+)?\\s*")) {
                return SqlLiteral.createInterval(negative ? -1 : 1, amount.text(), qualifier(), position);
            }
            BigDecimal count = new BigDecimal(amount.text().strip());
            return of(negative ? count.negate() : count, unit(), position);
        }
        SqlNode count = signed(
                negative,
                in.peek().is("(") ? in.parenthesized(in.primaries::queryOrExpression) : in.primaries.primary());
        return times(count, unit(), position);
    }

    /** Reads an interval such as '1 hour 15 minutes' or '2 days 01:30:00'. */
    static SqlNode ofText(Token text, SqlParserPos position) {
        Matcher part = PART.matcher(text.text());
        @Nullable SqlNode[] sums = new SqlNode[2];
        int end = 0;
        try {
            for (; part.find(); end = part.end()) {
                Unit unit = Unit.of(part.group(2) == null ? DatePart.SECOND : DatePart.named(part.group(2)));
                SqlNode term =
                        of(part.group(2) == null ? seconds(part) : new BigDecimal(part.group(1)), unit, position);
                int kind = unit.base.yearMonth ? 0 : 1;
                sums[kind] =
                        sums[kind] == null ? term : SqlStdOperatorTable.PLUS.createCall(position, sums[kind], term);
            }
        } catch (SqlError e) {
            throw e.at(text.start());
        }
        if (end == 0 || end < text.text().length()) {
            throw new SqlError(
                            SqlError.Kind.BAD_VALUE,
                            "The text " + ValueText.literal(text.text())
                                    + " is not an interval. Write it as '1 hour 15 minutes'.")
                    .at(text.start());
        }
        return sums[0] != null && sums[1] != null
                ? MIXED.createCall(position, sums[0], sums[1])
                : requireNonNull(sums[0] != null ? sums[0] : sums[1]);
    }

    private static BigDecimal seconds(Matcher clock) {
        BigDecimal sixty = BigDecimal.valueOf(60);
        BigDecimal seconds = new BigDecimal(clock.group(4))
                .multiply(sixty)
                .add(new BigDecimal(clock.group(5)))
                .multiply(sixty)
                .add(new BigDecimal(Objects.requireNonNullElse(clock.group(6), "0")));
        return clock.group(3).equals("-") ? seconds.negate() : seconds;
    }

    /** Returns a sum or a difference. Of a mixed interval the months are added first. */
    static SqlNode add(SqlOperator sign, SqlNode left, SqlNode right) {
        if (right instanceof SqlCall mixed && mixed.getOperator().equals(MIXED)) {
            return add(sign, add(sign, left, mixed.operand(0)), mixed.operand(1));
        }
        return left instanceof SqlCall mixed && mixed.getOperator().equals(MIXED) && sign.getKind() == SqlKind.PLUS
                ? add(sign, right, left)
                : sign.createCall(Nodes.at(left), left, right);
    }

    /** Reads the unit of standard SQL's (end - start) HOUR, if there is one. */
    SqlNode difference(SqlNode enclosed) {
        return enclosed instanceof SqlCall call && call.getKind() == SqlKind.MINUS && isQualifier()
                ? SqlStdOperatorTable.MINUS_DATE.createCall(
                        Nodes.at(call), call.operand(0), call.operand(1), qualifier())
                : enclosed;
    }

    boolean isQualifier() {
        return in.peek().kind() == Token.Kind.WORD
                && in.peek().text().matches("(?i)(year|month|day|hour|minute|second)s?");
    }

    /** Reads standard SQL's units, such as DAY(3) TO SECOND(6). */
    SqlIntervalQualifier qualifier() {
        SqlParserPos position = in.here();
        Unit start = plainUnit();
        int leading = RelDataType.PRECISION_NOT_SPECIFIED;
        int fraction = RelDataType.PRECISION_NOT_SPECIFIED;
        if (in.accept("(")) {
            leading = in.integer();
            fraction = in.accept(",") ? in.integer() : fraction;
            in.expect(")");
        }
        Unit end = in.accept("TO") ? plainUnit() : start;
        if (end.base.yearMonth != start.base.yearMonth || end.base.compareTo(start.base) < 0) {
            throw in.text().unexpected(in.position() - 1, "");
        }
        fraction = in.peek().is("(") ? in.parenthesized(in::integer) : fraction;
        return new SqlIntervalQualifier(start.base, leading, end.base, fraction, position);
    }

    private Unit plainUnit() {
        if (!isQualifier()) {
            throw in.expected("a unit from YEAR to SECOND");
        }
        return unit();
    }

    private static boolean isUnit(Token token) {
        return token.kind() == Token.Kind.WORD && token.text().length() > 2 && DatePart.isName(token.text());
    }

    private Unit unit() {
        if (!isUnit(in.peek())) {
            throw in.expected("a unit, such as DAY");
        }
        return Unit.of(DatePart.named(in.next().text()));
    }

    private static SqlNode of(BigDecimal count, Unit unit, SqlParserPos position) {
        BigDecimal amount = count.multiply(unit.factor).stripTrailingZeros();
        String base = unit.base.name();
        if (amount.scale() <= 0 || (base.equals("SECOND") && amount.scale() <= 3)) {
            return SqlLiteral.createInterval(1, amount.toPlainString(), unit.qualifier(position), position);
        }
        return switch (base) {
            case "YEAR" ->
                of(
                        amount.multiply(BigDecimal.valueOf(12)).setScale(0, RoundingMode.DOWN),
                        Unit.of("MONTH", "1"),
                        position);
            case "MONTH" ->
                throw new SqlError(
                        SqlError.Kind.UNSUPPORTED, "A fraction of a month is not supported. Write it in days.");
            case "DAY" -> of(amount, Unit.of("HOUR", "24"), position);
            case "HOUR" -> of(amount, Unit.of("MINUTE", "60"), position);
            case "MINUTE" -> of(amount, Unit.of("SECOND", "60"), position);
            default -> times(Nodes.number(amount.toPlainString(), position), Unit.of("SECOND", "1"), position);
        };
    }

    static SqlNode times(SqlNode count, DatePart unit, SqlParserPos position) {
        return times(count, Unit.of(unit), position);
    }

    private static SqlNode times(SqlNode count, Unit unit, SqlParserPos position) {
        SqlNode amount = unit.factor.compareTo(BigDecimal.ONE) == 0
                ? count
                : SqlStdOperatorTable.MULTIPLY.createCall(
                        position, count, Nodes.number(unit.factor.toPlainString(), position));
        return SqlStdOperatorTable.INTERVAL.createCall(position, amount, unit.qualifier(position));
    }

    private static SqlNode signed(boolean negative, SqlNode value) {
        return negative ? SqlStdOperatorTable.UNARY_MINUS.createCall(Nodes.at(value), value) : value;
    }
}
