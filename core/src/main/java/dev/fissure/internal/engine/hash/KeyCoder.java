package dev.fissure.internal.engine.hash;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.vector.Boxes;
import dev.fissure.internal.engine.vector.Positions;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.TextCodes;
import dev.fissure.internal.engine.vector.ValueOrder;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.Vector.Form;
import dev.fissure.internal.engine.vector.VectorBuilder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives each value of one field a long, such that equal values and no others get equal longs, and values that lie
 * close get longs that lie close. What no long can hold is numbered as it comes.
 */
final class KeyCoder {
    static final long NULL = Long.MIN_VALUE;

    /** What a coder that only looks up gives for a value that was never added. */
    static final long ABSENT = NULL + 1;

    /** The least longs are kept for NULL and for numbered decimals, and so are themselves numbered. */
    private static final long LEAST_PLAIN = NULL + (1L << 32);

    private static final long EXPONENT = 0x7FF0_0000_0000_0000L;
    private static final long UNKNOWN = 0;

    private final ValueType type;
    private final boolean adds;
    private final Map<Object, Long> numbers;
    private final List<Object> numbered;

    /** The dictionary whose codes stand for themselves. Other texts get negative numbers. */
    private @Nullable TextCodes home;

    private @Nullable TextCodes foreign;
    private long[] translations = new long[0];
    private long foreignRows;

    KeyCoder(ValueType type) {
        this(type, true, new HashMap<>(), new ArrayList<>());
    }

    private KeyCoder(ValueType type, boolean adds, Map<Object, Long> numbers, List<Object> numbered) {
        this.type = type;
        this.adds = adds;
        this.numbers = numbers;
        this.numbered = numbered;
    }

    /** Returns a coder for another thread, which adds nothing. This one must add no more either. */
    KeyCoder reader() {
        KeyCoder reader = new KeyCoder(type, false, numbers, numbered);
        reader.home = home;
        return reader;
    }

    /** Whether those of a vector's longs that fit an int are their own codes. */
    boolean keepsSmallCodes(Vector vector) {
        return vector.form() == Form.LONGS || vector.hasCodesOf(home);
    }

    /** Returns a view or a copy. */
    long[] encode(Vector vector, Scratch scratch) {
        int size = vector.size();
        if (adds && home == null && numbers.isEmpty() && vector.form() == Form.CODES) {
            home = vector.texts();
        }
        boolean plain =
                vector.hasCodesOf(home) || (vector.form() == Form.LONGS && least(vector.longs(), size) >= LEAST_PLAIN);
        boolean[] nulls = vector.nulls();
        if (plain && nulls == null) {
            return vector.longs();
        }
        long[] codes = scratch.longs(size);
        if (plain) {
            System.arraycopy(vector.longs(), 0, codes, 0, size);
        } else if (vector.form() == Form.DOUBLES) {
            encode(vector.doubles(), size, codes);
        } else if (vector.form() == Form.CODES) {
            translate(vector, codes);
        } else {
            for (int at = 0; at < size; at++) {
                codes[at] = vector.isNull(at) ? NULL : encode(vector.value(at));
            }
        }
        for (int at = Positions.nextMarked(nulls, 0, size); at < size; at = Positions.nextMarked(nulls, at + 1, size)) {
            codes[at] = NULL;
        }
        return codes;
    }

    /** Returns the values of {@code count} codes that stand {@code step} apart. */
    Vector decode(long[] codes, int first, int step, int count, Scratch scratch) {
        if (home != null && numbered.isEmpty()) {
            long[] plain = scratch.longs(count);
            boolean[] nulls = scratch.booleans(count);
            boolean anyNull = false;
            for (int at = 0; at < count; at++) {
                plain[at] = codes[first + at * step];
                nulls[at] = plain[at] == NULL;
                anyNull |= nulls[at];
            }
            return Vector.of(home, plain, count).withNulls(anyNull ? nulls : null);
        }
        VectorBuilder values = new VectorBuilder(type, count, scratch);
        boolean inLongs = type.isPrimitive() || type.isExact();
        for (int at = 0; at < count; at++) {
            long code = codes[first + at * step];
            if (code == NULL) {
                values.set(at, null);
            } else if (type.isFloating()) {
                values.setDouble(at, toDouble(code));
            } else if (inLongs && code >= LEAST_PLAIN) {
                values.setUnits(at, code);
            } else if (inLongs) {
                values.set(at, numbered.get((int) (code - ABSENT - 1)));
            } else {
                values.set(
                        at,
                        code < 0
                                ? numbered.get((int) ~code)
                                : requireNonNull(home).text((int) code));
            }
        }
        return values.view(count);
    }

    private static long least(long[] values, int size) {
        long least = Long.MAX_VALUE;
        for (int at = 0; at < size; at++) {
            least = Math.min(least, values[at]);
        }
        return least;
    }

    /** Whole doubles, such as the bins of a histogram, become small numbers. Others keep their bits. */
    private static void encode(double[] values, int size, long[] codes) {
        for (int at = 0; at < size; at++) {
            int whole = (int) values[at];
            codes[at] = whole == values[at] ? whole : bitsOf(values[at]);
        }
    }

    /** The least positive doubles have the bits of small numbers, and so take those of some NaNs instead. */
    private static long bitsOf(double value) {
        long bits = Double.doubleToLongBits(value);
        return bits == (int) bits ? bits | EXPONENT : bits;
    }

    private static double toDouble(long code) {
        long tiny = code ^ EXPONENT;
        return code == (int) code
                ? (double) code
                : Double.longBitsToDouble(tiny > 0 && tiny == (int) tiny ? tiny : code);
    }

    private void translate(Vector vector, long[] codes) {
        TextCodes texts = vector.texts();
        foreignRows += vector.size();
        if (foreignRows >= texts.size() / 16 && (!vector.hasCodesOf(foreign) || translations.length < texts.size())) {
            foreign = texts;
            translations = new long[texts.size()];
        }
        int remembered = vector.hasCodesOf(foreign) ? translations.length : 0;
        for (int at = 0; at < vector.size(); at++) {
            if (!vector.isNull(at)) {
                int code = (int) vector.longs()[at];
                // Stored with NULL's bit flipped, so that a new array knows no code.
                long flipped = code < remembered ? translations[code] : UNKNOWN;
                if (flipped == UNKNOWN) {
                    int own = home == null ? -1 : home.find(texts.utf8(code));
                    flipped = (own >= 0 && numbers.isEmpty() ? own : encode(texts.text(code))) ^ NULL;
                }
                if (code < remembered) {
                    translations[code] = flipped;
                }
                codes[at] = flipped ^ NULL;
            }
        }
    }

    private long encode(Object value) {
        boolean inLongs = type.isPrimitive() || type.isExact();
        if (inLongs && Boxes.fitsLong(value) && Boxes.unbox(value, type) >= LEAST_PLAIN) {
            return Boxes.unbox(value, type);
        }
        Object key = value instanceof String ? value : ValueOrder.canonical(value);
        Long known = numbers.get(key);
        if (known != null) {
            return known;
        }
        long code = home == null ? -1 : home.find(((String) value).getBytes(StandardCharsets.UTF_8));
        if (!adds) {
            return code >= 0 ? code : ABSENT;
        }
        if (code < 0) {
            code = inLongs ? ABSENT + 1 + numbered.size() : ~numbered.size();
            numbered.add(value);
        }
        numbers.put(key, code);
        return code;
    }
}
