package dev.fissure.internal.sql.algebra;

import dev.fissure.internal.engine.aggregate.AggregateFunction;
import dev.fissure.internal.engine.sort.SortKey;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.function.Functions;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A call of an aggregate or of a window function, by its name. */
public record Measure(
        String name,
        ValueType type,
        List<Term> arguments,
        boolean distinct,
        @Nullable Term filter,
        List<Order> order) {
    public static Measure of(String name, ValueType type, Term... arguments) {
        return new Measure(name, type, List.of(arguments), false, null, List.of());
    }

    public Measure where(Term condition) {
        return new Measure(
                name,
                type,
                arguments,
                distinct,
                filter == null ? condition : Terms.and(List.of(filter, condition)),
                order);
    }

    Measure map(UnaryOperator<Term> change) {
        return new Measure(
                name,
                type,
                arguments.stream().map(change).toList(),
                distinct,
                filter == null ? null : change.apply(filter),
                Order.map(order, change));
    }

    /** Returns a new symbol for its result. */
    public Symbol symbol() {
        return new Symbol(type, printer -> printer.print(this));
    }

    /** Returns the terms that its aggregate reads: the arguments, and then the keys of the order. */
    public List<Term> inputs() {
        return Stream.concat(arguments.stream(), order.stream().map(Order::term))
                .toList();
    }

    /** Returns the engine's aggregate, which takes the {@link #inputs}. */
    public AggregateFunction aggregate() {
        List<ValueType> types = Terms.types(arguments);
        AggregateFunction plain = Functions.aggregate(name).body().of(type, types);
        AggregateFunction function = distinct ? plain.distinct(types) : plain;
        List<SortKey> keys = IntStream.range(0, order.size())
                .mapToObj(key -> order.get(key).at(types.size() + key))
                .toList();
        return keys.isEmpty() ? function : function.sorted(Terms.types(inputs()), types.size(), keys);
    }
}
