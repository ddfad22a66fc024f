package dev.fissure.internal.engine.vector;

import dev.fissure.internal.engine.vector.Vector.Form;
import dev.fissure.internal.key.FloatKeys;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns values into longs that compare as they do, so that one loop sorts and compares every type. */
public final class OrderKeys {
    private OrderKeys() {}

    /** Returns a view or a copy of the keys of longs or doubles. Equal values get equal keys. */
    public static long[] exact(Vector vector, Scratch scratch) {
        if (vector.form() != Form.DOUBLES) {
            return vector.longs();
        }
        int size = vector.size();
        double[] values = vector.doubles();
        long[] keys = scratch.longs(size);
        for (int at = 0; at < size; at++) {
            keys[at] = of(values[at]);
        }
        return keys;
    }

    public static long of(double value) {
        return FloatKeys.ofDouble(Double.isNaN(value) ? Double.NaN : value + 0.0);
    }

    /** Returns keys that hold across all vectors of a type, but that values which differ may share. */
    public static long[] coarse(Vector vector, Scratch scratch) {
        if (vector.form() == Form.LONGS || vector.form() == Form.DOUBLES) {
            return exact(vector, scratch);
        }
        long[] keys = scratch.longs(vector.size());
        for (int at = 0; at < vector.size(); at++) {
            keys[at] = vector.isNull(at) ? 0 : coarse(vector, at);
        }
        return keys;
    }

    private static long coarse(Vector vector, int at) {
        if (vector.form() == Form.CODES) {
            return ValueOrder.prefix(vector.texts().utf8((int) vector.longs()[at]));
        }
        Object value = vector.value(at);
        if (value instanceof BigDecimal decimal) {
            return Boxes.fitsLong(decimal)
                    ? Boxes.unbox(decimal, vector.type())
                    : decimal.signum() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
        }
        return value instanceof String text ? ValueOrder.prefix(text.getBytes(StandardCharsets.UTF_8)) : 0;
    }

    /** Returns a view or a copy of exact keys that hold only within this one vector. */
    public static long[] ranks(Vector vector, Runnable checkpoint) {
        boolean inOrder = vector.form() == Form.CODES
                ? vector.texts().sortedSize() == vector.texts().size()
                : vector.form() != Form.OBJECTS;
        if (inOrder) {
            return exact(vector, Scratch.HEAP);
        }
        Map<Object, Rank> distinct = new HashMap<>();
        Rank[] ofRow = new Rank[vector.size()];
        for (int at = 0; at < ofRow.length; at++) {
            checkpoint.run();
            if (!vector.isNull(at)) {
                int row = at;
                Object key = vector.form() == Form.CODES
                        ? (Object) vector.longs()[at]
                        : ValueOrder.canonical(vector.value(at));
                ofRow[at] = distinct.computeIfAbsent(key, absent -> new Rank(row));
            }
        }
        List<Rank> sorted = new ArrayList<>(distinct.values());
        sorted.sort((one, other) -> {
            checkpoint.run();
            return vector.compare(one.row, vector, other.row);
        });
        for (int rank = 0; rank < sorted.size(); rank++) {
            sorted.get(rank).rank = rank;
        }
        long[] ranks = new long[ofRow.length];
        Arrays.setAll(ranks, at -> vector.isNull(at) ? 0 : ofRow[at].rank);
        return ranks;
    }

    private static final class Rank {
        final int row;
        int rank;

        Rank(int row) {
            this.row = row;
        }
    }
}
