package dev.fissure.internal.io.parquet;

import dev.fissure.table.ColumnType;
import java.math.BigDecimal;

/** How many digits the values of an exact column need, in one file or in several. */
final class Extent {
    private BigDecimal largest = BigDecimal.ZERO;
    private int neededScale;

    void add(BigDecimal value) {
        largest = largest.max(value.abs());
        if (value.scale() > neededScale) {
            neededScale = Math.max(neededScale, value.stripTrailingZeros().scale());
        }
    }

    void addAll(Extent other) {
        largest = largest.max(other.largest);
        neededScale = Math.max(neededScale, other.neededScale);
    }

    int wholeDigits() {
        return largest.signum() == 0 ? 0 : Math.max(0, largest.precision() - largest.scale());
    }

    boolean isAtMost(long bound) {
        return largest.compareTo(BigDecimal.valueOf(bound)) <= 0;
    }

    /** Returns the type that holds the values, with as much of the declared scale as fits, or throws a {@link Misfit}. */
    ColumnType type(int declaredScale, boolean decimal) {
        int most = ColumnType.MAX_DECIMAL_PRECISION;
        int room = most - wholeDigits();
        if (decimal && neededScale <= room) {
            return ColumnType.decimal(most, Math.min(declaredScale, room));
        }
        if (neededScale == 0 && isAtMost(Long.MAX_VALUE)) {
            return ColumnType.BIGINT;
        }
        throw new Misfit((neededScale == 0
                        ? "Its values reach " + largest.toPlainString() + ", which is beyond BIGINT."
                        : "Its values need more than the " + most + " digits of a DECIMAL.")
                + ExactDecoder.CURE);
    }
}
