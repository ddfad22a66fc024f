package dev.fissure.internal.engine.expression;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Positions;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A function of vectors. Unless it {@linkplain Trait#SEES_NULLS asks}, its kernel is never given a NULL. */
public final class Call extends Expression {
    /** What a function may declare about itself. */
    public enum Trait {
        /** It does not simply give NULL where an operand is NULL. */
        SEES_NULLS,
        /** It may give another value at each call. */
        VOLATILE,
        /** It never falls, or never rises, as its first operand rises and the others stay. */
        MONOTONE,
        /** The same holds for its second operand. */
        MONOTONE_IN_SECOND
    }

    private final Set<Trait> traits;
    private final Function<Run, Kernel> body;

    private final Function<Run, @Nullable Object> identity;

    /**
     * Makes a call.
     *
     * @param body is asked for a kernel by each thread of a run, so the kernel may keep state
     * @param identity gives what is equal for kernels that compute the same of their operands, or null
     */
    public Call(
            ValueType type,
            List<Expression> operands,
            Set<Trait> traits,
            Function<Run, Kernel> body,
            Function<Run, @Nullable Object> identity) {
        super(type, operands, traits.contains(Trait.VOLATILE));
        this.traits = traits;
        this.body = body;
        this.identity = identity;
    }

    @Override
    protected @Nullable Object identity(Run run, List<?> fields) {
        return identity.apply(run);
    }

    @Override
    public boolean isMonotone() {
        List<Expression> varying =
                operands().stream().filter(operand -> !operand.isConstant()).toList();
        if (varying.size() != 1 || !varying.get(0).isMonotone()) {
            return false;
        }
        int position = operands().indexOf(varying.get(0));
        return position < 2 && traits.contains(position == 0 ? Trait.MONOTONE : Trait.MONOTONE_IN_SECOND);
    }

    @Override
    protected Evaluator evaluator(Run run, Evaluator[] operands) {
        Kernel kernel = body.apply(run);
        boolean seesNulls = traits.contains(Trait.SEES_NULLS);
        return batch -> {
            Vector[] vectors = Evaluator.evaluateAll(operands, batch);
            boolean[] nulls = seesNulls ? null : Positions.anyNull(vectors, batch.size(), batch.scratch());
            return nulls == null
                    ? kernel.apply(vectors, batch.size(), batch.scratch())
                    : skipNulls(kernel, vectors, nulls, batch.size(), batch.scratch());
        };
    }

    private Vector skipNulls(Kernel kernel, Vector[] vectors, boolean[] nulls, int size, Scratch scratch) {
        // Computing a few values too many costs less than moving all others aside and back.
        boolean primitive = true;
        Vector[] plain = new Vector[vectors.length];
        for (int at = 0; at < plain.length; at++) {
            primitive &= vectors[at].nulls() == null || vectors[at].type().isPrimitive();
            plain[at] = vectors[at].withNulls(null);
        }
        Vector all = primitive ? kernel.attempt(plain, size, scratch) : null;
        if (all != null) {
            return all.withNulls(nulls);
        }
        int[] positions = scratch.ints(size);
        int count = Positions.ofUnmarked(nulls, size, positions);
        if (count == 0) {
            return Vector.repeat(type(), null, size, scratch);
        }
        Vector results = kernel.apply(Positions.valuesAt(vectors, positions, count, scratch), count, scratch);
        if (count == size) {
            return results;
        }
        int[] sources = scratch.filled(0, size);
        for (int at = 0; at < count; at++) {
            sources[positions[at]] = at;
        }
        Vector spread = results.gather(sources, size, scratch);
        return spread.withNulls(Positions.anyNull(new Vector[] {spread, spread.withNulls(nulls)}, size, scratch));
    }
}
