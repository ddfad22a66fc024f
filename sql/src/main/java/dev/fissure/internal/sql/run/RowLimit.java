package dev.fissure.internal.sql.run;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.Casts;
import dev.fissure.internal.sql.value.ValueText;
import org.jspecify.annotations.Nullable;

/** OFFSET and LIMIT. One that is absent or NULL has no effect. */
public record RowLimit(@Nullable Constant offset, @Nullable Constant fetch) {
    public static final RowLimit NONE = new RowLimit(null, null);

    public long first(Arguments arguments) {
        return count(offset, arguments, 0);
    }

    /** Returns the position after the last row that is wanted, or {@code Long.MAX_VALUE}. */
    public long end(Arguments arguments) {
        long end = first(arguments) + count(fetch, arguments, Long.MAX_VALUE);
        return end < 0 ? Long.MAX_VALUE : end;
    }

    private static long count(@Nullable Constant constant, Arguments arguments, long absent) {
        Long count = constant == null ? null : constant.convert(arguments, RowLimit::toCount);
        return count == null ? absent : count;
    }

    private static Long toCount(Object value) {
        Long count = (Long) Casts.cast(value, ValueType.BIGINT);
        if (count < 0) {
            throw new SqlError(
                    SqlError.Kind.BAD_VALUE, "LIMIT and OFFSET cannot be negative, as " + ValueText.of(value) + " is.");
        }
        return count;
    }
}
