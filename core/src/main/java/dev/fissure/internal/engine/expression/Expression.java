package dev.fissure.internal.engine.expression;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value for each row of a batch. Immutable, and shared by all runs of its plan.
 *
 * <p>No kind of expression needs to know of two shortcuts that {@link #bind} takes: a part that reads no field is
 * computed once, and a part that reads only one text field is computed once for each distinct text.
 */
public abstract class Expression {
    private static final int NO_FIELD = -1;

    /** Several fields, or something that differs from call to call. */
    private static final int ANYTHING = -2;

    private final ValueType type;
    private final List<Expression> operands;
    private final int soleField;
    private final boolean readsText;
    private final boolean isVolatile;

    /** If {@code isVolatile}, two calls with equal operands may give different values. */
    protected Expression(ValueType type, List<Expression> operands, boolean isVolatile) {
        this.type = type;
        this.operands = List.copyOf(operands);
        this.isVolatile = isVolatile || operands.stream().anyMatch(Expression::isVolatile);
        this.readsText = operands.stream().anyMatch(operand -> operand.readsText);
        int field = isVolatile ? ANYTHING : NO_FIELD;
        for (Expression operand : operands) {
            if (operand.soleField != NO_FIELD) {
                field = field == NO_FIELD || field == operand.soleField ? operand.soleField : ANYTHING;
            }
        }
        this.soleField = field;
    }

    Expression(ValueType type, int field) {
        this.type = type;
        this.operands = List.of();
        this.soleField = field;
        this.readsText = type.kind() == ValueType.Kind.TEXT;
        this.isVolatile = false;
    }

    public static Evaluator[] bindAll(List<Expression> expressions, Run run) {
        Evaluator[] evaluators = new Evaluator[expressions.size()];
        for (int at = 0; at < evaluators.length; at++) {
            evaluators[at] = expressions.get(at).bind(run);
        }
        return evaluators;
    }

    public static List<ValueType> types(List<Expression> expressions) {
        List<ValueType> types = new ArrayList<>(expressions.size());
        for (Expression expression : expressions) {
            types.add(expression.type);
        }
        return types;
    }

    public final ValueType type() {
        return type;
    }

    public final List<Expression> operands() {
        return operands;
    }

    public final boolean isVolatile() {
        return isVolatile;
    }

    public final boolean isConstant() {
        return soleField == NO_FIELD;
    }

    /** Returns the one field that decides the value, or a negative number if there is no such field. */
    public final int soleField() {
        return soleField;
    }

    /** Returns whether the value never falls, or never rises, as its {@link #soleField} rises. */
    public boolean isMonotone() {
        return false;
    }

    /**
     * Returns what is equal for expressions that compute the same in their runs, or null if that cannot be told.
     *
     * @param fields what each field stands for
     */
    public final @Nullable Object fingerprint(Run run, List<?> fields) {
        List<@Nullable Object> parts = new ArrayList<>(List.of(type));
        parts.add(isVolatile ? null : identity(run, fields));
        operands.forEach(operand -> parts.add(operand.fingerprint(run, fields)));
        return parts.contains(null) ? null : parts;
    }

    /** Returns what tells this expression from others of its type with the same operands, or null. */
    protected @Nullable Object identity(Run run, List<?> fields) {
        return null;
    }

    /** Returns the boxed value of an expression that reads no field. */
    public final @Nullable Object value(Run run) {
        return bind(run).evaluate(VectorBatch.of(1, Scratch.HEAP)).get(0);
    }

    public final Evaluator bind(Run run) {
        return bind(run, true);
    }

    private Evaluator bind(Run run, boolean byText) {
        boolean wrap = byText && readsText && soleField >= 0 && !operands.isEmpty();
        Evaluator[] bound = new Evaluator[operands.size()];
        for (int at = 0; at < bound.length; at++) {
            bound[at] = operands.get(at).bind(run, byText && !wrap);
        }
        Evaluator plain = evaluator(run, bound);
        return isConstant() ? new Repeated(plain) : wrap ? new ByText(plain, type, soleField) : plain;
    }

    protected abstract Evaluator evaluator(Run run, Evaluator[] operands);

    /** Computes one value when the first row needs it, and repeats it. */
    private static final class Repeated implements Evaluator {
        private final Evaluator constant;
        private @Nullable Vector values;

        Repeated(Evaluator constant) {
            this.constant = constant;
        }

        @Override
        public Vector evaluate(VectorBatch batch) {
            if (values == null) {
                values = constant.evaluate(VectorBatch.of(1, Scratch.HEAP));
            }
            if (values.size() < batch.size()) {
                int size = Math.max(batch.size(), Math.min(VectorBatch.MOST_ROWS, 2 * batch.size()));
                values = values.gather(new int[size], size, Scratch.HEAP);
            }
            return values.first(batch.size());
        }
    }
}
