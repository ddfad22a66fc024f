package dev.fissure.internal.engine.aggregate;

import dev.fissure.internal.engine.sort.SortKey;
import dev.fissure.internal.engine.vector.Positions;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate for arguments of known types.
 *
 * @param basic which of the aggregates that a table can answer from its summaries this is, or null
 */
public record AggregateFunction(
        ValueType type,
        Supplier<Accumulator> factory,
        Set<Trait> traits,
        @Nullable Basic basic) {
    /** What an aggregate may declare about itself. */
    public enum Trait {
        /** It is also given the rows in which an argument is NULL. */
        SEES_NULLS,
        /** Its result shows the order of its rows, which must therefore be read by one thread. */
        KEEPS_ORDER
    }

    /** The classes of accumulator that summaries are made of. An average is a sum that is read in another way. */
    public enum Basic {
        COUNT,
        SUM,
        MIN,
        MAX
    }

    public static AggregateFunction of(ValueType type, Supplier<Accumulator> factory, Trait... traits) {
        return new AggregateFunction(type, factory, Set.of(traits), null);
    }

    public static AggregateFunction count() {
        return new AggregateFunction(ValueType.BIGINT, Count::new, Set.of(), Basic.COUNT);
    }

    public static AggregateFunction sum(ValueType argument, ValueType result) {
        return total(argument, result, false);
    }

    public static AggregateFunction average(ValueType argument, ValueType result) {
        return total(argument, result, true);
    }

    public static AggregateFunction extreme(ValueType type, boolean greatest) {
        Supplier<Accumulator> factory =
                type.isPrimitive() ? () -> new Extreme(type, greatest) : () -> new Pick(type, type, greatest);
        return new AggregateFunction(type, factory, Set.of(), greatest ? Basic.MAX : Basic.MIN);
    }

    private static AggregateFunction total(ValueType argument, ValueType result, boolean average) {
        Supplier<Accumulator> factory = argument.isFloating()
                ? () -> new FloatingSum(average)
                : () -> new ExactSum(argument.scale(), result, average);
        return new AggregateFunction(result, factory, Set.of(), Basic.SUM);
    }

    /** Whether rows can be taken out of its accumulators again, exactly. */
    public boolean isReversible() {
        return basic != null && factory.get() instanceof ReversibleAccumulator;
    }

    /** Returns this aggregate over the distinct rows of arguments of the given types. */
    public AggregateFunction distinct(List<ValueType> arguments) {
        return new AggregateFunction(type, () -> new Distinct(factory.get(), arguments), traits, null);
    }

    /** Returns this aggregate over sorted rows. The keys number its arguments, and further ones that follow them. */
    public AggregateFunction sorted(List<ValueType> arguments, int ownArguments, List<SortKey> keys) {
        return of(type, () -> new Sorted(this, arguments, ownArguments, keys), Trait.SEES_NULLS, Trait.KEEPS_ORDER);
    }

    /** Gives one of this aggregate's accumulators those of some rows that it wants. */
    public void feed(Accumulator accumulator, Vector[] arguments, int @Nullable [] groups, int size, Scratch scratch) {
        boolean[] nulls = traits.contains(Trait.SEES_NULLS) ? null : Positions.anyNull(arguments, size, scratch);
        if (nulls == null) {
            accumulator.add(arguments, groups, size, scratch);
            return;
        }
        int[] positions = scratch.ints(size);
        int count = Positions.ofUnmarked(nulls, size, positions);
        if (count > 0) {
            int[] kept = groups == null ? null : Positions.gather(groups, positions, count, scratch);
            accumulator.add(Positions.valuesAt(arguments, positions, count, scratch), kept, count, scratch);
        }
    }
}
