package dev.fissure.internal.key;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * The four kinds of number that become keys, and the one place where a user's bounds become key bounds.
 *
 * <p>Bounds are exact, whatever their class, with one exception: a {@link BigDecimal} stands for a decimal literal,
 * and is first rounded to the type of a floating-point column. NaN equals itself and is above everything else. The two
 * zeros are equal.
 */
public enum KeyType {
    INT(KeyWidth.BITS_32),
    LONG(KeyWidth.BITS_64),
    FLOAT(KeyWidth.BITS_32),
    DOUBLE(KeyWidth.BITS_64);

    private final KeyWidth width;

    KeyType(KeyWidth width) {
        this.width = width;
    }

    public KeyWidth width() {
        return width;
    }

    public boolean isFloating() {
        return this == FLOAT || this == DOUBLE;
    }

    /** Returns the value of a key, which is rounded only for a {@code LONG} of more than 53 bits. */
    public double toDouble(long key) {
        return switch (this) {
            case INT, LONG -> (double) key;
            case FLOAT -> FloatKeys.toFloat((int) key);
            case DOUBLE -> FloatKeys.toDouble(key);
        };
    }

    /** Returns the value of a key as an {@code Integer}, {@code Long}, {@code Float} or {@code Double}. */
    public Number toNumber(long key) {
        return switch (this) {
            case INT -> Integer.valueOf((int) key);
            case LONG -> Long.valueOf(key);
            case FLOAT -> Float.valueOf(FloatKeys.toFloat((int) key));
            case DOUBLE -> Double.valueOf(FloatKeys.toDouble(key));
        };
    }

    /** Returns the keys of the values between two bounds. A null bound leaves its end unbounded. */
    public KeyRange range(@Nullable Number low, boolean lowIncluded, @Nullable Number high, boolean highIncluded) {
        long lowKey = width.minKey();
        long highKey = width.maxKey();
        if (low != null) {
            KeyRange equal = equalKeys(low);
            if (equal == null || (!lowIncluded && equal.high() == width.maxKey())) {
                if (equal != null || !isNegative(low)) {
                    return KeyRange.EMPTY;
                }
            } else {
                lowKey = lowIncluded ? equal.low() : equal.high() + 1;
            }
        }
        if (high != null) {
            KeyRange equal = equalKeys(high);
            if (equal == null || (!highIncluded && equal.low() == width.minKey())) {
                if (equal != null || isNegative(high)) {
                    return KeyRange.EMPTY;
                }
            } else {
                highKey = highIncluded ? equal.high() : equal.low() - 1;
            }
        }
        return lowKey > highKey ? KeyRange.EMPTY : new KeyRange(lowKey, highKey);
    }

    /**
     * Returns the keys equal to a bound, or null if it lies beyond all keys. For a bound between two keys the range is
     * empty, with {@code low} the key above it and {@code high} the key below.
     */
    private @Nullable KeyRange equalKeys(Number bound) {
        if (isFloating()) {
            return equalFloatingKeys(bound);
        }
        if (isFixedWidthInteger(bound)) {
            long value = bound.longValue();
            return value < width.minKey() || value > width.maxKey() ? null : new KeyRange(value, value);
        }
        if (isBinaryFraction(bound) && !Double.isFinite(bound.doubleValue())) {
            return null;
        }
        BigDecimal value = exact(bound);
        if (value.compareTo(BigDecimal.valueOf(width.minKey())) < 0
                || value.compareTo(BigDecimal.valueOf(width.maxKey())) > 0) {
            return null;
        }
        // Not a constant, because a new JVM takes 10 ms to set BigDecimal up.
        BigDecimal tenth = BigDecimal.valueOf(1, 1);
        if (value.abs().compareTo(tenth) < 0) {
            // Rounding 1e-999999999 would first build that power of ten.
            value = tenth.multiply(BigDecimal.valueOf(value.signum()));
        }
        return new KeyRange(
                value.setScale(0, RoundingMode.CEILING).longValueExact(),
                value.setScale(0, RoundingMode.FLOOR).longValueExact());
    }

    private KeyRange equalFloatingKeys(Number bound) {
        double nearest = this == FLOAT ? bound.floatValue() : bound.doubleValue();
        if (Double.isNaN(nearest)) {
            return new KeyRange(floatingKey(Double.POSITIVE_INFINITY) + 1, width.maxKey());
        }
        long low = floatingKey(nearest == 0 ? -0.0 : nearest);
        long high = floatingKey(nearest == 0 ? 0.0 : nearest);
        int side = compareToNearest(bound, nearest);
        return side == 0
                ? new KeyRange(low, high)
                : side < 0 ? new KeyRange(low, low - 1) : new KeyRange(high + 1, high);
    }

    private static int compareToNearest(Number bound, double nearest) {
        if (isBinaryFraction(bound)) {
            double value = bound.doubleValue();
            return value == nearest ? 0 : Double.compare(value, nearest);
        }
        if (Double.isInfinite(nearest)) {
            return nearest > 0 ? -1 : 1;
        }
        boolean small = isFixedWidthInteger(bound) && Math.abs(nearest) < 0x1p24;
        return small || bound instanceof BigDecimal ? 0 : exact(bound).compareTo(new BigDecimal(nearest));
    }

    private long floatingKey(double value) {
        return this == FLOAT ? FloatKeys.ofFloat((float) value) : FloatKeys.ofDouble(value);
    }

    private static boolean isNegative(Number bound) {
        return bound.doubleValue() < 0;
    }

    private static boolean isFixedWidthInteger(Number bound) {
        return bound instanceof Long || bound instanceof Integer || bound instanceof Short || bound instanceof Byte;
    }

    private static boolean isBinaryFraction(Number bound) {
        return bound instanceof Double || bound instanceof Float;
    }

    private static BigDecimal exact(Number bound) {
        if (bound instanceof BigDecimal decimal) {
            return decimal;
        }
        if (bound instanceof BigInteger integer) {
            return new BigDecimal(integer);
        }
        if (isFixedWidthInteger(bound)) {
            return BigDecimal.valueOf(bound.longValue());
        }
        if (isBinaryFraction(bound)) {
            return new BigDecimal(bound.doubleValue());
        }
        throw new IllegalArgumentException(
                "The bound " + bound + " is a " + bound.getClass().getName() + ", which has no exact value");
    }
}
