package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.vector.Boxes;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.kernel.KeyArray;
import org.jspecify.annotations.Nullable;

/** A faster way to compute a function than value by value, which may give up on a batch. */
@FunctionalInterface
interface Loop {
    /**
     * Returns null, or throws ArithmeticException, for a batch that it cannot do. That batch then goes value by value,
     * which gives the answer that needs more than a long, or the error that names the value.
     */
    @Nullable
    Vector apply(Vector[] operands, int size, Scratch scratch);

    /** Returns whether all vectors hold plain longs. */
    static boolean inLongs(Vector[] vectors) {
        for (Vector vector : vectors) {
            if (vector.form() != Vector.Form.LONGS) {
                return false;
            }
        }
        return true;
    }

    /** Returns the values as a vector, or null if one is out of the type's range. */
    static @Nullable Vector checked(ValueType type, long[] values, int size) {
        boolean inInt = type.kind() == ValueType.Kind.INTEGER
                || type.kind() == ValueType.Kind.DATE
                || type.kind() == ValueType.Kind.MONTHS;
        if (inInt || (type.kind() == ValueType.Kind.DECIMAL && type.isPrimitive())) {
            long most = inInt ? Integer.MAX_VALUE : Boxes.powerOfTen(type.precision()) - 1;
            if (KeyArray.of(values).count(0, size, inInt ? Integer.MIN_VALUE : -most, most) < size) {
                return null;
            }
        }
        return Vector.of(type, values, size);
    }
}
