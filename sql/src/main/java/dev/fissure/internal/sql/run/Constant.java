package dev.fissure.internal.sql.run;

import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.ValueText;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A value that is the same for all rows of one execution. */
public sealed interface Constant {
    /** Returns the value exactly as it was given. */
    @Nullable
    Object value(Arguments arguments);

    /** Returns the value after a conversion, or null for NULL. An error points at the literal or parameter. */
    default <T> @Nullable T convert(Arguments arguments, Function<Object, T> conversion) {
        Object value = value(arguments);
        try {
            return value == null ? null : conversion.apply(value);
        } catch (SqlError e) {
            throw this instanceof Argument(int index) ? arguments.place(e, index) : e;
        }
    }

    /** Returns the value as SQL writes it. */
    default String describe(Arguments arguments) {
        try {
            return ValueText.literal(value(arguments));
        } catch (SqlError | ArithmeticException e) {
            return "(an error)";
        }
    }

    /** A value that each execution supplies. */
    record Argument(int index) implements Constant {
        @Override
        public @Nullable Object value(Arguments arguments) {
            return arguments.value(index);
        }

        @Override
        public String toString() {
            return "?" + index;
        }
    }

    /** A value that is part of the plan. */
    record Fixed(@Nullable Object value) implements Constant {
        @Override
        public @Nullable Object value(Arguments arguments) {
            return value;
        }

        @Override
        public String toString() {
            return value instanceof String text ? "'" + text.replace("'", "''") + "'" : ValueText.literal(value);
        }
    }
}
