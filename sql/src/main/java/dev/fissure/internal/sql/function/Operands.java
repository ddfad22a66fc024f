package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.value.Casts;
import dev.fissure.internal.sql.value.ValueText;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of one row, as a function that goes value by value sees them. */
final class Operands {
    private final Invocation call;
    private final Vector[] vectors;
    private int row;
    private boolean warned;

    Operands(Invocation call, Vector[] vectors) {
        this.call = call;
        this.vectors = vectors;
    }

    Operands at(int newRow) {
        row = newRow;
        return this;
    }

    Invocation call() {
        return call;
    }

    int count() {
        return vectors.length;
    }

    /** For a function that sees NULLs. */
    @Nullable
    Object orNull(int position) {
        return vectors[position].get(row);
    }

    List<@Nullable Object> all() {
        List<@Nullable Object> values = new ArrayList<>(vectors.length);
        for (Vector vector : vectors) {
            values.add(vector.get(row));
        }
        return values;
    }

    Object value(int position) {
        return vectors[position].value(row);
    }

    String text(int position) {
        return ValueText.of(value(position));
    }

    Number number(int position) {
        return Casts.toNumber(value(position), ValueType.DOUBLE);
    }

    long whole(int position) {
        return number(position).longValue();
    }

    /** Returns a count or a position, for which all numbers beyond an int's range mean the same. */
    int clamped(int position) {
        return Math.clamp(whole(position), -Integer.MAX_VALUE, Integer.MAX_VALUE);
    }

    BigDecimal decimal(int position) {
        return Casts.shortestDecimal(number(position));
    }

    LocalDateTime timestamp(int position) {
        return Casts.toTimestamp(value(position));
    }

    /** Warns once for all rows. */
    void warn(String message) {
        if (!warned) {
            warned = call.run().root().once(message, () -> {
                call.run().get(Arguments.SLOT).warn(message);
                return true;
            });
        }
    }

    List<@Nullable Object> list(int position) {
        return Collections.<@Nullable Object>unmodifiableList((List<?>) value(position));
    }
}
