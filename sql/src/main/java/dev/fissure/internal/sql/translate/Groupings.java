package dev.fissure.internal.sql.translate;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.algebra.Measure;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Order;
import dev.fissure.internal.sql.algebra.Query;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.algebra.WindowCall;
import dev.fissure.internal.sql.function.Functions;
import dev.fissure.internal.sql.value.Casts;
import dev.fissure.internal.sql.value.SqlTypes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Translates a GROUP BY. Several grouping sets become a union of plain groupings. */
record Groupings(Aggregate aggregate, Query input) {
    static Map<Symbol, Term> keys(List<? extends Term> terms) {
        Map<Symbol, Term> keys = new LinkedHashMap<>();
        terms.forEach(term -> keys.put(Symbol.standingFor(term), term));
        return keys;
    }

    /** Returns a call of an aggregate, after the casts of its arguments that it asks for. */
    static Measure measure(
            String name,
            ValueType type,
            List<Term> arguments,
            boolean distinct,
            @Nullable Term filter,
            List<Order> order) {
        return new Measure(
                name,
                type,
                Terms.converted(arguments, type, Functions.aggregate(name).conversion()),
                distinct,
                filter,
                order);
    }

    /** Calcite's own SUM0 is a SUM that gives 0 for no rows. */
    static Term finished(Symbol result, Measure measure) {
        return measure.name().equals("$SUM0") ? Terms.orElse(result, Casts.cast(0, result.type())) : result;
    }

    Query translate() {
        List<Query> sets =
                aggregate.getGroupSets().stream().map(this::translate).toList();
        List<Symbol> symbols =
                sets.getFirst().fields().stream().map(Symbol::standingFor).toList();
        return sets.size() == 1 ? sets.getFirst() : new Query(new Node.Union(symbols, sets), List.copyOf(symbols));
    }

    private Query translate(ImmutableBitSet set) {
        Map<Symbol, Term> keys = new LinkedHashMap<>();
        Map<Symbol, Measure> measures = new LinkedHashMap<>();
        List<Term> fields = new ArrayList<>();
        Node rows = input.node();
        for (int field : aggregate.getGroupSet()) {
            Term key = input.fields().get(field);
            Symbol symbol = Symbol.standingFor(key);
            if (set.get(field)) {
                keys.put(symbol, key);
            }
            fields.add(set.get(field) ? symbol : Terms.literal(key.type(), null));
        }
        for (AggregateCall call : aggregate.getAggCallList()) {
            ValueType type = SqlTypes.of(call.getType());
            if (call.getAggregation().getKind() == SqlKind.GROUPING
                    || call.getAggregation().getKind() == SqlKind.GROUP_ID) {
                long absent = call.getArgList().stream()
                        .mapToLong(field -> set.get(field) ? 0 : 1)
                        .reduce(0, (bits, next) -> 2 * bits + next);
                fields.add(Terms.literal(type, Casts.cast(absent, type)));
            } else {
                Measure measure = measure(call, type);
                if (call.distinctKeys != null) {
                    // WITHIN DISTINCT takes one row for each of its keys, of those in the group that pass the filter.
                    List<Term> partition = set.union(call.distinctKeys).asList().stream()
                            .map(input.fields()::get)
                            .collect(Collectors.toCollection(ArrayList::new));
                    Optional.ofNullable(measure.filter()).ifPresent(partition::add);
                    WindowCall numbering = WindowCall.ranking("ROW_NUMBER");
                    Symbol place = numbering.measure().symbol();
                    rows = new Node.Window(rows, partition, List.of(), Map.of(place, numbering), null);
                    measure = measure.where(Terms.test("=", place, Terms.literal(place.type(), 1L)));
                }
                Symbol result = measure.symbol();
                measures.put(result, measure);
                fields.add(finished(result, measure));
            }
        }
        return new Query(new Node.Aggregate(rows, keys, measures), fields);
    }

    private Measure measure(AggregateCall call, ValueType type) {
        List<Term> arguments =
                call.getArgList().stream().map(input.fields()::get).toList();
        Term filter = call.hasFilter() ? input.fields().get(call.filterArg) : null;
        // Calcite wraps each filter in IS TRUE, which a filter means anyway.
        Term condition =
                filter != null && filter.calls("IS TRUE") ? filter.operands().getFirst() : filter;
        Measure measure = measure(
                call.getAggregation().getName(),
                type,
                arguments,
                call.isDistinct() || call.isApproximate(),
                condition,
                Translator.order(call.getCollation(), input.fields()));
        return call.ignoreNulls() && !arguments.isEmpty()
                ? measure.where(Terms.not(Terms.isNull(arguments.getFirst())))
                : measure;
    }
}
