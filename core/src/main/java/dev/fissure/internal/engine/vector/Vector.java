package dev.fissure.internal.engine.vector;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Some values of one type. It is a view of arrays that may be longer than it is, and that nobody changes while it is
 * in use. What stands in the place of a NULL means nothing.
 */
public final class Vector {
    static final long[] NO_LONGS = {};
    static final double[] NO_DOUBLES = {};
    static final Object[] NO_OBJECTS = {};

    /** Which array holds the values. Texts and wide decimals may come in either of two forms, batch by batch. */
    public enum Form {
        LONGS,
        DOUBLES,
        /** Longs that stand for texts. */
        CODES,
        OBJECTS
    }

    private final ValueType type;
    private final Form form;
    private final int size;
    private final long[] longs;
    private final double[] doubles;
    private final Object[] objects;
    private final @Nullable TextCodes texts;
    private final boolean @Nullable [] nulls;

    Vector(
            ValueType type,
            Form form,
            int size,
            long[] longs,
            double[] doubles,
            Object[] objects,
            @Nullable TextCodes texts,
            boolean @Nullable [] nulls) {
        this.type = type;
        this.form = form;
        this.size = size;
        this.longs = longs;
        this.doubles = doubles;
        this.objects = objects;
        this.texts = texts;
        this.nulls = nulls;
    }

    public static Vector of(ValueType type, long[] values, int size) {
        return new Vector(type, Form.LONGS, size, values, NO_DOUBLES, NO_OBJECTS, null, null);
    }

    public static Vector of(ValueType type, double[] values, int size) {
        return new Vector(type, Form.DOUBLES, size, NO_LONGS, values, NO_OBJECTS, null, null);
    }

    public static Vector of(TextCodes texts, long[] codes, int size) {
        return new Vector(ValueType.TEXT, Form.CODES, size, codes, NO_DOUBLES, NO_OBJECTS, texts, null);
    }

    /** Returns the first {@code size} of some numbers as integers. */
    public static Vector of(int[] values, int from, int size, Scratch scratch) {
        long[] widened = scratch.longs(size);
        for (int at = 0; at < size; at++) {
            widened[at] = values[from + at];
        }
        return of(ValueType.INTEGER, widened, size);
    }

    /** Returns one boxed value, or NULL, so many times. */
    public static Vector repeat(ValueType type, @Nullable Object value, int size, Scratch scratch) {
        VectorBuilder one = new VectorBuilder(type, 1, scratch);
        one.set(0, value);
        return size == 1 ? one.view(1) : one.view(1).gather(scratch.filled(0, size), size, scratch);
    }

    public ValueType type() {
        return type;
    }

    public Form form() {
        return form;
    }

    public int size() {
        return size;
    }

    public long[] longs() {
        return longs;
    }

    public double[] doubles() {
        return doubles;
    }

    Object[] objects() {
        return objects;
    }

    /** Returns the texts of a vector of codes. */
    public TextCodes texts() {
        return requireNonNull(texts);
    }

    public boolean hasCodesOf(@Nullable TextCodes others) {
        return texts != null && texts.equals(others);
    }

    /** Returns which values are NULL, or null if none is. */
    public boolean @Nullable [] nulls() {
        return nulls;
    }

    public boolean isNull(int at) {
        return nulls != null && nulls[at];
    }

    /** Returns a value boxed, or null. */
    public @Nullable Object get(int at) {
        return isNull(at) ? null : value(at);
    }

    /** Returns a value that is not NULL, boxed. */
    public Object value(int at) {
        return switch (form) {
            case LONGS -> Boxes.box(longs[at], type);
            case DOUBLES -> type.kind() == ValueType.Kind.REAL ? (Object) (float) doubles[at] : (Object) doubles[at];
            case CODES -> texts().text((int) longs[at]);
            case OBJECTS -> objects[at];
        };
    }

    /** Compares two values of one type, neither of them NULL. */
    public int compare(int at, Vector other, int otherAt) {
        if (form == Form.LONGS && other.form == Form.LONGS) {
            return Long.compare(longs[at], other.longs[otherAt]);
        }
        if (form == Form.DOUBLES) {
            return Double.compare(doubles[at] + 0.0, other.doubles[otherAt] + 0.0);
        }
        return hasCodesOf(other.texts)
                ? texts().compare((int) longs[at], (int) other.longs[otherAt])
                : ValueOrder.compare(value(at), other.value(otherAt));
    }

    /** Returns a view with other NULLs. */
    public Vector withNulls(boolean @Nullable [] marks) {
        return new Vector(type, form, size, longs, doubles, objects, texts, marks);
    }

    /** Returns a view under a type that holds these values in the same way. */
    public Vector as(ValueType other) {
        return new Vector(other, form, size, longs, doubles, objects, texts, nulls);
    }

    /** Returns a view of the first values. */
    public Vector first(int count) {
        return count == size ? this : new Vector(type, form, count, longs, doubles, objects, texts, nulls);
    }

    /** Returns a copy of the values at some positions. */
    public Vector gather(int[] positions, int count, Scratch scratch) {
        Vector copy = allocate(count, scratch);
        if (form == Form.DOUBLES) {
            gather(doubles, positions, count, copy.doubles);
        } else if (form == Form.OBJECTS) {
            for (int at = 0; at < count; at++) {
                copy.objects[at] = objects[positions[at]];
            }
        } else {
            gather(longs, positions, count, copy.longs);
        }
        for (int at = 0; nulls != null && copy.nulls != null && at < count; at++) {
            copy.nulls[at] = nulls[positions[at]];
        }
        return copy;
    }

    /** Returns some values that follow each other, as a view or a copy. */
    public Vector slice(int from, int count, Scratch scratch) {
        if (from == 0) {
            return first(count);
        }
        Vector copy = allocate(count, scratch);
        System.arraycopy(array(), from, copy.array(), 0, count);
        if (nulls != null && copy.nulls != null) {
            System.arraycopy(nulls, from, copy.nulls, 0, count);
        }
        return copy;
    }

    Object array() {
        return form == Form.DOUBLES ? doubles : form == Form.OBJECTS ? objects : longs;
    }

    private Vector allocate(int count, Scratch scratch) {
        return new Vector(
                type,
                form,
                count,
                form == Form.LONGS || form == Form.CODES ? scratch.longs(count) : NO_LONGS,
                form == Form.DOUBLES ? scratch.doubles(count) : NO_DOUBLES,
                form == Form.OBJECTS ? scratch.objects(count) : NO_OBJECTS,
                texts,
                nulls == null ? null : scratch.booleans(count));
    }

    private static void gather(long[] from, int[] positions, int count, long[] to) {
        for (int at = 0; at < count; at++) {
            to[at] = from[positions[at]];
        }
    }

    private static void gather(double[] from, int[] positions, int count, double[] to) {
        for (int at = 0; at < count; at++) {
            to[at] = from[positions[at]];
        }
    }
}
