package dev.fissure.internal.sql.function;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.expression.Call;
import dev.fissure.internal.engine.expression.Call.Trait;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.expression.Kernel;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBuilder;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.Casts;
import java.time.DateTimeException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A function of single rows. Its declaration gives it a body, and says what the planner may assume of it. Unless it says
 * otherwise it gives NULL if an operand is NULL, and may fail.
 */
public final class ScalarFunction {
    private final String name;
    private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
    private Function<Invocation, @Nullable Loop> loops = call -> null;
    private @Nullable Function<Invocation, Function<Operands, @Nullable Object>> bodies;
    private Conversion conversion = (result, operands, position) -> operands.get(position);
    private Predicate<ValueType> monotoneFor = type -> false;
    private boolean canFail = true;
    private boolean needsOnlyTypes;

    /** Says to which type an operand is cast before the body sees it. */
    public interface Conversion {
        ValueType of(ValueType result, List<ValueType> operands, int position);
    }

    ScalarFunction(String name) {
        this.name = name;
    }

    /** Gives the body that defines the function. Its result is cast to the function's type. */
    ScalarFunction byValue(Function<Operands, @Nullable Object> body) {
        return withState(call -> body);
    }

    /** Gives a body that each thread makes anew, so that it can keep a compiled pattern. */
    ScalarFunction withState(Function<Invocation, Function<Operands, @Nullable Object>> factory) {
        bodies = factory;
        return this;
    }

    /** Gives a loop for those calls that have one. It must agree with the body, unless it never gives up. */
    ScalarFunction inLoop(Function<Invocation, @Nullable Loop> factory) {
        loops = factory;
        return this;
    }

    /** Gives the body of a function from a double to a double. */
    ScalarFunction ofDoubles(DoubleUnaryOperator body) {
        return ofDoubles((x, same) -> body.applyAsDouble(x));
    }

    ScalarFunction ofDoubles(DoubleBinaryOperator body) {
        return converting((result, operands, position) -> ValueType.DOUBLE)
                .needsOnlyTypes()
                .inLoop(call -> (operands, size, scratch) -> {
                    double[] first = operands[0].doubles();
                    double[] last = operands[operands.length - 1].doubles();
                    double[] results = scratch.doubles(size);
                    for (int at = 0; at < size; at++) {
                        results[at] = body.applyAsDouble(first[at], last[at]);
                    }
                    return Vector.of(ValueType.DOUBLE, results, size);
                });
    }

    ScalarFunction converting(Conversion operandTypes) {
        conversion = operandTypes;
        return this;
    }

    ScalarFunction seesNulls() {
        traits.add(Trait.SEES_NULLS);
        return this;
    }

    ScalarFunction isVolatile() {
        traits.add(Trait.VOLATILE);
        return this;
    }

    /** Says that on numbers, dates and timestamps it never falls, or never rises, as one of these operands rises. */
    ScalarFunction monotone(Trait... operands) {
        traits.addAll(List.of(operands));
        monotoneFor = type -> type.isNumber() || type.isDateOrTimestamp();
        return this;
    }

    ScalarFunction neverFails() {
        canFail = false;
        return this;
    }

    /** Says that no literal's value or size shapes its type, so statements that differ in one can share a plan. */
    ScalarFunction needsOnlyTypes() {
        needsOnlyTypes = true;
        return this;
    }

    public String name() {
        return name;
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public boolean canFail() {
        return canFail;
    }

    boolean takesLiftedLiterals() {
        return needsOnlyTypes;
    }

    public Conversion conversion() {
        return conversion;
    }

    /** Takes operands of the types that its {@link #conversion} asks for. */
    public Expression call(ValueType type, List<Expression> operands) {
        Set<Trait> held = EnumSet.noneOf(Trait.class);
        held.addAll(traits);
        // A month after the evening of March 30 is later than a month after the morning of March 31.
        if (!monotoneFor.test(type)
                || operands.stream().anyMatch(operand -> operand.type().kind() == ValueType.Kind.MONTHS)
                || !operands.stream().allMatch(operand -> operand.isConstant() || monotoneFor.test(operand.type()))) {
            held.removeAll(Set.of(Trait.MONOTONE, Trait.MONOTONE_IN_SECOND));
        }
        return new Call(
                type,
                operands,
                held,
                run -> kernel(new Invocation(type, operands, run)),
                run -> operands.isEmpty() ? null : this);
    }

    private Kernel kernel(Invocation call) {
        Loop loop = loops.apply(call);
        Function<Operands, @Nullable Object> body = bodies == null ? null : bodies.apply(call);
        return new Kernel() {
            @Override
            public Vector apply(Vector[] operands, int size, Scratch scratch) {
                Vector results = attempt(operands, size, scratch);
                if (results != null) {
                    return results;
                }
                return body != null
                        ? byValue(call, body, operands, size, scratch)
                        : requireNonNull(requireNonNull(loop).apply(operands, size, scratch));
            }

            @Override
            public @Nullable Vector attempt(Vector[] operands, int size, Scratch scratch) {
                try {
                    return loop == null ? null : loop.apply(operands, size, scratch);
                } catch (ArithmeticException | DateTimeException | SqlError forTheBodyToReport) {
                    return null;
                }
            }
        };
    }

    /** The one adapter between vectors and functions of boxed values. */
    private static Vector byValue(
            Invocation call, Function<Operands, @Nullable Object> body, Vector[] vectors, int size, Scratch scratch) {
        VectorBuilder results = new VectorBuilder(call.type(), size, scratch);
        Operands operands = new Operands(call, vectors);
        for (int at = 0; at < size; at++) {
            call.run().checkpoint();
            Object result = body.apply(operands.at(at));
            results.set(at, result == null ? null : Casts.fit(result, call.type()));
        }
        return results.view(size);
    }

    @Override
    public String toString() {
        return name;
    }
}
