package dev.fissure.internal.sql.translate;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.algebra.Measure;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Query;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Term.Subquery.Form;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.value.SqlTypes;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.jspecify.annotations.Nullable;

/** Translates one subquery. IN, SOME and ALL are spelt out with EXISTS, so that only that has to become a join. */
final class Subqueries {
    private final TermTranslator terms;
    private final RexSubQuery call;
    private final Query query;

    Subqueries(TermTranslator terms, RexSubQuery call) {
        this.terms = terms;
        this.call = call;
        this.query = terms.subquery(call);
    }

    /** If {@code wanted} is not null, the term need only have that truth where the subquery has it. */
    Term translate(@Nullable Boolean wanted) {

        return switch (call.getKind()) {
            case EXISTS -> exists(query, Terms.TRUE);
            case SCALAR_QUERY -> new Term.Subquery(Form.SCALAR, query);
            case IN -> some("=", wanted);
            case SOME -> some(((SqlQuantifyOperator) call.getOperator()).comparisonKind.sql, wanted);
            case ALL ->
                Terms.not(some(
                        ((SqlQuantifyOperator) call.getOperator()).comparisonKind.negateNullSafe().sql,
                        wanted == null ? null : Boolean.valueOf(!wanted)));
            case UNIQUE -> unique();
            default -> collection(query, call.getType());
        };
    }

    /** Returns a query's rows as an array, a multiset or a map. */
    static Term collection(Query query, RelDataType type) {
        Term rows = new Term.Subquery(Form.ROWS, query);
        RelDataType element = type.getComponentType();
        return element != null && element.isStruct()
                ? rows
                : Terms.call(element == null ? "$ROWS_TO_MAP" : "$FIRST_FIELDS", SqlTypes.of(type), List.of(rows));
    }

    private static Term exists(Query rows, Term condition) {
        return new Term.Subquery(Form.EXISTS, new Query(rows.node().where(Terms.parts(true, condition)), List.of()));
    }

    /** True if some row compares as true; else unknown if some row compares as unknown; else false. */
    private Term some(String operator, @Nullable Boolean wanted) {
        List<Term> values = terms.translate(call.operands);
        if (Boolean.TRUE.equals(wanted)) {
            return exists(query, compare(operator, values, query));
        }
        Query rows = once(query);
        Term comparison = compare(operator, values, rows);
        // Not false, field by field: a join can search a sorted side for that.
        Term possible = operator.equals("=")
                ? Terms.and(Terms.parts(true, comparison).stream()
                        .map(Terms::isNotFalse)
                        .toList())
                : Terms.isNotFalse(comparison);
        if (wanted != null && rows.has(Term.Subquery.class::isInstance)) {
            // Copies of nested subqueries would multiply at each level.
            return exists(rows, possible);
        }
        Term hasNull = Terms.or(values.stream().map(Terms::isNull).toList());
        Term rowHasNull = Terms.or(rows.fields().stream().map(Terms::isNull).toList());
        // Only a NULL can leave a comparison open, so these two look at few pairs of rows.
        Term unknown = values.size() == 1
                ? Terms.or(List.of(exists(rows, rowHasNull), Terms.and(List.of(hasNull, exists(rows, Terms.TRUE)))))
                : Terms.or(List.of(
                        exists(rows, Terms.and(List.of(rowHasNull, possible))),
                        exists(rows, Terms.and(List.of(hasNull, possible)))));
        return Terms.or(List.of(
                exists(rows, comparison),
                wanted == null ? Terms.and(List.of(unknown, Terms.literal(ValueType.BOOLEAN, null))) : unknown));
    }

    /** A query that will stand in three places is shared if its copies could differ, or would multiply. */
    private static Query once(Query rows) {
        if (!rows.has(term -> Terms.isVolatileCall(term) || term instanceof Term.Subquery)
                || !rows.free().isEmpty()) {
            return rows;
        }
        List<Symbol> symbols = rows.fields().stream().map(Symbol::standingFor).toList();
        return new Query(new Node.Shared(symbols, rows), List.copyOf(symbols));
    }

    private Term compare(String operator, List<Term> values, Query rows) {
        return TermTranslator.compareRows(
                operator,
                values.size(),
                (symbol, field) -> terms.compare(
                        symbol,
                        values.get(field),
                        call.operands.get(field).getType(),
                        rows.fields().get(field),
                        call.rel.getRowType().getFieldList().get(field).getType()));
    }

    private Term unique() {
        Measure count = Measure.of("COUNT", ValueType.BIGINT, query.fields().toArray(Term[]::new));
        Symbol copies = count.symbol();
        Node groups = new Node.Aggregate(query.node(), Groupings.keys(query.fields()), Map.of(copies, count));
        return Terms.not(
                exists(new Query(groups, List.of()), Terms.test(">", copies, Terms.literal(ValueType.BIGINT, 1L))));
    }
}
