package dev.fissure.internal.sql.translate;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.algebra.Query;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.parse.OpaqueOperator;
import dev.fissure.internal.sql.run.Constant;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.validate.GroupedRows;
import dev.fissure.internal.sql.value.SqlTypes;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** Translates the expressions of one node. */
final class TermTranslator {
    private static final Pattern NEGATION = Pattern.compile("\\b(NOT|NEGATED) ");

    private final Translator queries;
    private final RexBuilder rex;
    private final List<Term> fields;
    private final Windows windows = new Windows(this);
    private final IdentityHashMap<RexCall, Symbol> drawn = new IdentityHashMap<>();
    private @Nullable Map<Symbol, Term> draws;

    TermTranslator(Translator queries, RexBuilder rex, List<Term> fields) {
        this.queries = queries;
        this.rex = rex;
        this.fields = fields;
    }

    /** Has each volatile call put into a map, to be computed once for each row, however often its value is read. */
    TermTranslator drawingInto(Map<Symbol, Term> computed) {
        draws = computed;
        return this;
    }

    /** Returns the window functions that have been met so far. */
    Windows windows() {
        return windows;
    }

    Query subquery(RexSubQuery subquery) {
        return queries.subquery(subquery.rel, fields);
    }

    /** Translates a WHERE or an ON into the conditions that must all be true. */
    List<Term> conditions(RexNode predicate) {
        return Terms.parts(true, truth(predicate, true));
    }

    /** Returns a term that is {@code wanted} exactly where a predicate is. Elsewhere it may confuse unknown with the other. */
    private Term truth(RexNode predicate, boolean wanted) {
        if (predicate instanceof RexSubQuery subquery) {
            return Terms.cast(new Subqueries(this, subquery).translate(wanted), ValueType.BOOLEAN);
        }
        return switch (predicate.getKind()) {
            case AND, OR ->
                Terms.junction(
                        predicate.isA(SqlKind.AND),
                        ((RexCall) predicate)
                                .operands.stream()
                                        .map(operand -> truth(operand, wanted))
                                        .toList());
            case NOT -> Terms.not(truth(((RexCall) predicate).operands.getFirst(), !wanted));
            default -> Terms.cast(translate(predicate), ValueType.BOOLEAN);
        };
    }

    List<Term> translate(List<? extends RexNode> expressions) {
        return expressions.stream().map(this::translate).toList();
    }

    Term translate(RexNode expression) {
        if (expression instanceof RexLiteral literal) {
            return Literals.term(literal);
        }
        ValueType type = SqlTypes.of(expression.getType());
        return Terms.cast(
                switch (expression) {
                    case RexInputRef field -> fields.get(field.getIndex());
                    case RexDynamicParam argument -> new Term.Value(type, new Constant.Argument(argument.getIndex()));
                    case RexFieldAccess access ->
                        access.getReferenceExpr() instanceof RexCorrelVariable row
                                ? queries.outerRow(row.id).get(access.getField().getIndex())
                                : Terms.call(
                                        "ITEM",
                                        type,
                                        List.of(
                                                translate(access.getReferenceExpr()),
                                                Terms.literal(
                                                        ValueType.INTEGER,
                                                        access.getField().getIndex() + 1)));
                    case RexSubQuery subquery -> new Subqueries(this, subquery).translate(null);
                    case RexCall call when call.getOperator() instanceof GroupedRows.Key key -> queries.outerKey(key);
                    case RexOver call -> windows.translate(call);
                    case RexCall call -> drawnOnce(call, call(call, type));
                    default -> throw SqlError.unsupported("This kind of expression");
                },
                type);
    }

    /** A call that reads the row stays in its place, where the terms around it guard it. */
    private Term drawnOnce(RexCall call, Term term) {
        if (draws == null || !Terms.isVolatileCall(term) || !Terms.symbols(term).isEmpty()) {
            return term;
        }
        Symbol value = drawn.computeIfAbsent(call, first -> Symbol.standingFor(term));
        draws.put(value, term);
        return value;
    }

    private Term call(RexCall call, ValueType type) {
        String name = call.getOperator().getName();
        if (call.isA(SqlKind.SEARCH)) {
            return translate(RexUtil.expandSearch(rex, null, call));
        } else if (call.isA(SqlKind.BINARY_COMPARISON)) {
            return compare(name, call.operands.get(0), call.operands.get(1));
        }
        List<Term> operands = translate(call.operands);
        if (call.getOperator() instanceof OpaqueOperator.Compare compare) {
            return new Term.Test(operands.getFirst(), compare.comparison());
        }
        return switch (call.getKind()) {
            case AND, OR -> Terms.junction(call.isA(SqlKind.AND), operands);
            case NOT -> Terms.not(Terms.cast(operands.getFirst(), ValueType.BOOLEAN));
            case CASE ->
                new Term.Case(
                        type,
                        Terms.converted(
                                operands,
                                type,
                                (result, types, position) ->
                                        position % 2 == 0 && position + 1 < types.size() ? ValueType.BOOLEAN : result));
            case COALESCE ->
                operands.reversed().stream()
                        .map(operand -> Terms.cast(operand, type))
                        .reduce((later, first) -> Terms.choose(Terms.isNull(first), later, first))
                        .orElseThrow();
            case CAST -> Terms.cast(operands.getFirst(), type);
            case REINTERPRET -> Terms.call(name, type, operands.subList(0, 1));
            case IS_FALSE -> Terms.test("IS TRUE", Terms.not(operands.getFirst()));
            case IS_NOT_FALSE -> Terms.isNotFalse(operands.getFirst());
            case EXTRACT -> Terms.call("DATE_PART", type, operands);
            case FLOOR, CEIL ->
                operands.size() == 1
                        ? Terms.call(name, type, operands)
                        : Terms.call(
                                call.isA(SqlKind.FLOOR) ? "DATE_TRUNC" : "$DATE_CEILING", type, operands.reversed());
            case MINUS -> Terms.call(name, type, operands.subList(0, 2));
            default -> {
                if (name.equals("$SLICE")) {
                    yield requireNonNull(call.operands.getFirst().getType().getComponentType())
                                            .isStruct()
                                    && !requireNonNull(call.getType().getComponentType())
                                            .isStruct()
                            ? Terms.call("$FIRST_FIELDS", type, operands)
                            : operands.getFirst();
                }
                String positive = NEGATION.matcher(name).replaceFirst("");
                yield positive.equals(name)
                        ? Terms.call(name, type, operands)
                        : Terms.not(Terms.call(positive, type, operands));
            }
        };
    }

    private Term compare(String operator, RexNode left, RexNode right) {
        if (left.isA(SqlKind.ROW) && right.isA(SqlKind.ROW)) {
            List<RexNode> lefts = ((RexCall) left).operands;
            List<RexNode> rights = ((RexCall) right).operands;
            return compareRows(
                    operator, lefts.size(), (symbol, field) -> compare(symbol, lefts.get(field), rights.get(field)));
        }
        return compare(operator, translate(left), left.getType(), translate(right), right.getType());
    }

    /** Compares two terms in the type that they have in common. Its sides stay apart, so that a join can hash them. */
    Term compare(String operator, Term left, RelDataType leftType, Term right, RelDataType rightType) {
        RelDataType common = rex.getTypeFactory().leastRestrictive(List.of(leftType, rightType));
        ValueType type = common == null ? left.type() : SqlTypes.of(common);
        if (operator.equals("IS DISTINCT FROM")) {
            return Terms.not(compare("IS NOT DISTINCT FROM", left, leftType, right, rightType));
        }
        return Terms.test(operator, Terms.cast(left, type), Terms.cast(right, type));
    }

    /** Compares two rows, given the way to compare one field of each. The first field in which they differ decides. */
    static Term compareRows(String operator, int width, BiFunction<String, Integer, Term> fields) {
        if (!operator.matches("[<>]=?")) {
            boolean all = !operator.equals("<>") && !operator.equals("IS DISTINCT FROM");
            return Terms.junction(
                    all,
                    IntStream.range(0, width)
                            .mapToObj(field -> fields.apply(operator, field))
                            .toList());
        }
        Term rest = fields.apply(operator, width - 1);
        for (int field = width - 2; field >= 0; field--) {
            rest = Terms.or(List.of(
                    fields.apply(operator.substring(0, 1), field), Terms.and(List.of(fields.apply("=", field), rest))));
        }
        return rest;
    }
}
