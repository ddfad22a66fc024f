package dev.fissure.internal.engine.vector;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The order of boxed values of one type: NaN is greatest, the two zeros are equal, and text goes by code point. */
public final class ValueOrder {
    private ValueOrder() {}

    @SuppressWarnings("unchecked") // Both values have the same type.
    public static int compare(Object left, Object right) {
        if (left instanceof String text) {
            return compareText(text, (String) right);
        } else if (left instanceof Double || left instanceof Float) {
            return Double.compare(((Number) left).doubleValue() + 0.0, ((Number) right).doubleValue() + 0.0);
        } else if (left instanceof List<?> elements) {
            return compareElements(elements, (List<?>) right);
        } else if (left instanceof Map<?, ?> entries) {
            return compareElements(flatten(entries), flatten((Map<?, ?>) right));
        } else if (left instanceof byte[] bytes) {
            return Arrays.compareUnsigned(bytes, (byte[]) right);
        } else if (left instanceof Period months) {
            return Long.compare(months.toTotalMonths(), ((Period) right).toTotalMonths());
        }
        return ((Comparable<Object>) left).compareTo(right);
    }

    /** Returns an object whose {@code equals} and {@code hashCode} agree with {@link #compare}. */
    public static Object canonical(Object value) {
        if (value instanceof Double || value instanceof Float) {
            return ((Number) value).doubleValue() + 0.0;
        } else if (value instanceof BigDecimal decimal) {
            return decimal.stripTrailingZeros();
        } else if (value instanceof byte[] bytes) {
            return ByteBuffer.wrap(bytes);
        } else if (value instanceof List<?> elements) {
            List<@Nullable Object> canonical = new ArrayList<>(elements.size());
            for (Object element : elements) {
                canonical.add(element == null ? null : canonical(element));
            }
            return canonical;
        }
        return value;
    }

    /** Returns a number that is less for one text than for another only if the text is. */
    static long prefix(byte[] utf8) {
        long prefix = 0;
        for (int at = 0; at < Long.BYTES; at++) {
            prefix = (prefix << Byte.SIZE) | (at < utf8.length ? utf8[at] & 0xFF : 0);
        }
        return prefix ^ Long.MIN_VALUE;
    }

    private static int compareText(String left, String right) {
        int shared = Math.min(left.length(), right.length());
        for (int index = 0; index < shared; index++) {
            if (left.charAt(index) != right.charAt(index)) {
                return rank(left.charAt(index)) - rank(right.charAt(index));
            }
        }
        return left.length() - right.length();
    }

    /** Moves the surrogates above all other characters, where the code points that they stand for are. */
    private static int rank(char unit) {
        if (unit < Character.MIN_SURROGATE) {
            return unit;
        }
        return unit <= Character.MAX_SURROGATE ? unit + 0x2000 : unit - 0x800;
    }

    private static int compareElements(List<?> left, List<?> right) {
        for (int at = 0; at < Math.min(left.size(), right.size()); at++) {
            Object one = left.get(at);
            Object other = right.get(at);
            int order =
                    one == null || other == null ? Boolean.compare(one == null, other == null) : compare(one, other);
            if (order != 0) {
                return order;
            }
        }
        return left.size() - right.size();
    }

    private static List<@Nullable Object> flatten(Map<?, ?> entries) {
        List<@Nullable Object> flat = new ArrayList<>(entries.keySet());
        flat.addAll(entries.values());
        return flat;
    }
}
