package dev.fissure.internal.engine.vector;

import dev.fissure.internal.engine.vector.Vector.Form;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Puts a vector together from boxed values and from other vectors, at any positions. It keeps primitives, and the
 * codes of one dictionary, for as long as all that it is given has them.
 */
public final class VectorBuilder {
    private static final int MOST_VALUES = Integer.MAX_VALUE - 8;

    private final ValueType type;
    private final Scratch scratch;
    private int capacity;
    private Form form;
    private long[] longs = Vector.NO_LONGS;
    private double[] doubles = Vector.NO_DOUBLES;
    private Object[] objects = Vector.NO_OBJECTS;
    private @Nullable TextCodes texts;
    private boolean @Nullable [] nulls;
    private boolean blank = true;

    public VectorBuilder(ValueType type, int capacity, Scratch scratch) {
        this.type = type;
        this.capacity = capacity;
        this.scratch = scratch;
        if (type.isFloating()) {
            form = Form.DOUBLES;
            doubles = scratch.doubles(capacity);
        } else if (type.isPrimitive() || type.isExact()) {
            form = Form.LONGS;
            longs = scratch.longs(capacity);
        } else {
            form = Form.OBJECTS;
            objects = scratch.objects(capacity);
        }
    }

    /** Returns a new capacity of at least {@code wanted}, large enough that growing takes linear time. */
    public static int grown(int capacity, long wanted) {
        if (wanted > MOST_VALUES) {
            throw new OutOfMemoryError("A query cannot hold over " + MOST_VALUES + " values in one place");
        }
        return (int) Math.max(wanted, Math.min(MOST_VALUES, 2L * capacity));
    }

    public void reserve(long wanted) {
        if (wanted > capacity) {
            int old = capacity;
            capacity = grown(capacity, wanted);
            switch (form) {
                case LONGS, CODES -> longs = Arrays.copyOf(longs, capacity);
                case DOUBLES -> doubles = Arrays.copyOf(doubles, capacity);
                case OBJECTS -> objects = Arrays.copyOf(objects, capacity);
            }
            if (nulls != null) {
                nulls = Arrays.copyOf(nulls, capacity);
                Arrays.fill(nulls, old, capacity, false);
            }
        }
    }

    /** Returns a view of the first values, which is valid until the next change. */
    public Vector view(int size) {
        return new Vector(type, form, size, longs, doubles, objects, texts, nulls);
    }

    /** Takes a value of the type's own class, or null. */
    public void set(int at, @Nullable Object value) {
        setNull(at, value == null);
        if (value == null) {
            return;
        }
        blank = false;
        if (form == Form.DOUBLES) {
            doubles[at] = ((Number) value).doubleValue();
        } else if (form == Form.LONGS && Boxes.fitsLong(value)) {
            longs[at] = Boxes.unbox(value, type);
        } else {
            box();
            objects[at] = value;
        }
    }

    /** Takes a value of a type that is held in longs, in its units. */
    public void setUnits(int at, long units) {
        if (form == Form.LONGS) {
            setNull(at, false);
            longs[at] = units;
        } else {
            set(at, Boxes.box(units, type));
        }
    }

    public void setDouble(int at, double value) {
        setNull(at, false);
        doubles[at] = value;
    }

    public void copy(int at, Vector source, int sourceAt) {
        if (source.isNull(sourceAt) || !adopts(source)) {
            set(at, source.get(sourceAt));
            return;
        }
        setNull(at, false);
        switch (form) {
            case LONGS, CODES -> longs[at] = source.longs()[sourceAt];
            case DOUBLES -> doubles[at] = source.doubles()[sourceAt];
            case OBJECTS -> objects[at] = source.objects()[sourceAt];
        }
    }

    /** Copies a whole vector to the positions from {@code at} on, which have not been written before. */
    public void put(int at, Vector source) {
        int size = source.size();
        if (size > 0 && adopts(source)) {
            System.arraycopy(source.array(), 0, view(0).array(), at, size);
            boolean[] marks = source.nulls();
            if (marks != null) {
                System.arraycopy(marks, 0, ownNulls(), at, size);
            }
        } else {
            for (int offset = 0; offset < size; offset++) {
                set(at + offset, source.get(offset));
            }
        }
    }

    /** Copies each value of a vector to its position, which has not been written before. */
    public void scatter(int[] positions, Vector source) {
        int size = source.size();
        boolean plain = size > 0 && source.nulls() == null && adopts(source);
        if (plain && form == Form.DOUBLES) {
            double[] values = source.doubles();
            for (int at = 0; at < size; at++) {
                doubles[positions[at]] = values[at];
            }
        } else if (plain && form != Form.OBJECTS) {
            long[] values = source.longs();
            for (int at = 0; at < size; at++) {
                longs[positions[at]] = values[at];
            }
        } else {
            for (int at = 0; at < size; at++) {
                copy(positions[at], source, at);
            }
        }
    }

    /** Returns whether a vector's values can be copied as they are. */
    private boolean adopts(Vector source) {
        if (blank && source.form() == Form.CODES) {
            form = Form.CODES;
            texts = source.texts();
            longs = scratch.longs(capacity);
            objects = Vector.NO_OBJECTS;
        }
        blank = false;
        return source.form() == form && (form != Form.CODES || source.hasCodesOf(texts));
    }

    private void box() {
        if (form == Form.OBJECTS) {
            return;
        }
        Vector old = view(capacity);
        objects = scratch.objects(capacity);
        for (int at = 0; at < capacity; at++) {
            // A position that has not been written may hold any code.
            if (!old.isNull(at) && (texts == null || (longs[at] >= 0 && longs[at] < texts.size()))) {
                objects[at] = old.value(at);
            }
        }
        form = Form.OBJECTS;
        longs = Vector.NO_LONGS;
        texts = null;
    }

    private void setNull(int at, boolean isNull) {
        if (isNull || nulls != null) {
            ownNulls()[at] = isNull;
        }
    }

    private boolean[] ownNulls() {
        if (nulls == null) {
            nulls = scratch.booleans(capacity);
            Arrays.fill(nulls, 0, capacity, false);
        }
        return nulls;
    }
}
