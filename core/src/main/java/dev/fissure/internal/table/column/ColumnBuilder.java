package dev.fissure.internal.table.column;

import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.key.FloatKeys;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Fills a new column from its first row on, straight into the chunks that it will keep. Not thread-safe: give each
 * thread a builder, and join them with {@link #appendAll}.
 *
 * <p>The typed methods box nothing, and trust the caller to choose the one for the column's type. The integer ones take
 * a type's units: 0 or 1, an unscaled decimal, days or ticks since 1970, or a code from {@link #intern}.
 */
public final class ColumnBuilder {
    private static final int FIRST_CAPACITY = 16;

    private final Column column;
    private final KeyWidth width;
    private final KeyRange storable;
    private final TextInterner interner = new TextInterner();
    private KeyArray[] chunks = new KeyArray[1];
    private long[] @Nullable [] nulls = new long[1][];
    private KeyArray last;
    private int size;

    /** The row at which {@code last} is full. */
    private int capacity;

    public ColumnBuilder(Column column) {
        this.column = column;
        this.width = Values.keyType(column.type()).width();
        this.storable = Values.storableKeys(column.type());
        this.last = KeyArray.allocate(width, 0);
    }

    /** Appends a boxed value to each builder, or throws and appends to none. */
    public static void appendRow(String table, List<ColumnBuilder> builders, @Nullable Object[] values) {
        Values.checkRowLength(table, builders.size(), values.length);
        for (int at = 0; at < values.length; at++) {
            Object value = values[at];
            if (value != null) {
                Values.check(builders.get(at).column, value);
            }
        }
        for (int at = 0; at < values.length; at++) {
            builders.get(at).append(values[at]);
        }
    }

    public Column column() {
        return column;
    }

    public int size() {
        return size;
    }

    /** Appends a boxed value of any class that the column's type takes. */
    public void append(@Nullable Object value) {
        if (value == null) {
            appendNull();
        } else if (column.type().kind() == ColumnType.Kind.TEXT) {
            byte[] utf8 = Values.toUtf8(column, value);
            appendUtf8(utf8, 0, utf8.length);
        } else {
            appendKey(Values.toKey(column, value));
        }
    }

    public void appendNull() {
        appendKey(0);
        setNull(size - 1);
    }

    /** Makes a row NULL after it was appended, as part of an array for example. */
    public void setNull(int row) {
        int chunk = Chunks.chunkOf(row);
        long[] bitmap = nulls[chunk];
        if (bitmap == null) {
            bitmap = new long[Chunks.BITMAP_WORDS];
            nulls[chunk] = bitmap;
        }
        Chunks.mark(bitmap, Chunks.positionOf(row));
        chunks[chunk].set(Chunks.positionOf(row), 0);
    }

    public void appendBoolean(boolean value) {
        appendKey(value ? 1 : 0);
    }

    /** Appends an integer of any width, and throws IllegalArgumentException if the type is too small for it. */
    public void appendLong(long value) {
        if (!storable.contains(value)) {
            int scale = column.type().kind() == ColumnType.Kind.DECIMAL
                    ? column.type().scale()
                    : 0;
            throw Values.refuse(column, BigDecimal.valueOf(value, scale), "it is out of range");
        }
        appendKey(value);
    }

    public void appendFloat(float value) {
        appendKey(FloatKeys.ofFloat(value));
    }

    public void appendDouble(double value) {
        appendKey(FloatKeys.ofDouble(value));
    }

    /** Appends the text in {@code bytes[from..to)}, which is not checked for being valid UTF-8. */
    public void appendUtf8(byte[] bytes, int from, int to) {
        appendKey(intern(bytes, from, to));
    }

    /** Returns a code for a text, which {@link #appendLong} and {@link #appendInts} take in its place. */
    public int intern(byte[] bytes, int from, int to) {
        return interner.intern(bytes, from, to);
    }

    public void appendInts(int[] values, int from, int to) {
        appendIntegers(KeyArray.of(values), from, to);
    }

    public void appendLongs(long[] values, int from, int to) {
        appendIntegers(KeyArray.of(values), from, to);
    }

    public void appendFloats(float[] values, int from, int to) {
        for (int at = from; at < to; ) {
            int length = makeRoom(to - at);
            int[] keys = (int[]) last.array();
            int position = Chunks.positionOf(size);
            for (int offset = 0; offset < length; offset++) {
                keys[position + offset] = FloatKeys.ofFloat(values[at + offset]);
            }
            size += length;
            at += length;
        }
    }

    public void appendDoubles(double[] values, int from, int to) {
        for (int at = from; at < to; ) {
            int length = makeRoom(to - at);
            long[] keys = (long[]) last.array();
            int position = Chunks.positionOf(size);
            for (int offset = 0; offset < length; offset++) {
                keys[position + offset] = FloatKeys.ofDouble(values[at + offset]);
            }
            size += length;
            at += length;
        }
    }

    /** Moves all rows of a builder of the same type here, freeing its chunks as it goes. It cannot be used again. */
    public void appendAll(ColumnBuilder other) {
        if (!other.column.type().equals(column.type())) {
            throw new IllegalArgumentException("Cannot append " + other.column + " to " + column + ".");
        }
        int[] codes = new int[other.interner.size()];
        for (int code = 0; code < codes.length; code++) {
            byte[] value = other.interner.value(code);
            codes[code] = intern(value, 0, value.length);
        }
        other.recode(codes);
        int[] nullRows = new int[Math.min(Chunks.ROWS, other.size)];
        for (int chunk = 0; chunk < Chunks.count(other.size); chunk++) {
            int start = size;
            appendKeys(other.chunks[chunk], 0, Chunks.rowsIn(chunk, other.size));
            other.chunks[chunk] = other.last;
            long[] bitmap = other.nulls[chunk];
            int nullCount = bitmap == null ? 0 : Chunks.listMarked(bitmap, start, nullRows, 0);
            for (int at = 0; at < nullCount; at++) {
                setNull(nullRows[at]);
            }
        }
    }

    /** Returns the column, with its texts sorted and their codes changed to match. The builder cannot be used again. */
    public ColumnData build() {
        Dictionary dictionary = column.type().kind() == ColumnType.Kind.TEXT ? sortTexts() : Dictionary.NONE;
        Object[] arrays = new Object[Chunks.count(size)];
        boolean hasNulls = false;
        for (int chunk = 0; chunk < arrays.length; chunk++) {
            arrays[chunk] = chunks[chunk].array();
            hasNulls |= nulls[chunk] != null;
        }
        return new ColumnData(column, size, arrays, nulls, hasNulls, dictionary, new AtomicInteger(size));
    }

    private Dictionary sortTexts() {
        byte[][] values = interner.drain();
        int[] order = TextSort.order(values);
        byte[][] sorted = new byte[values.length][];
        int[] codes = new int[values.length];
        for (int code = 0; code < order.length; code++) {
            sorted[code] = values[order[code]];
            codes[order[code]] = code;
        }
        recode(codes);
        return new Dictionary(sorted, sorted.length);
    }

    private void recode(int[] codes) {
        for (int chunk = 0; codes.length > 0 && chunk < Chunks.count(size); chunk++) {
            int[] keys = (int[]) chunks[chunk].array();
            int rows = Chunks.rowsIn(chunk, size);
            for (int position = 0; position < rows; position++) {
                keys[position] = codes[keys[position]];
            }
        }
    }

    private void appendIntegers(KeyArray values, int from, int to) {
        boolean anyFits = column.type().kind() != ColumnType.Kind.DECIMAL;
        if (values.width() == width && anyFits) {
            appendKeys(values, from, to);
        } else {
            for (int at = from; at < to; at++) {
                appendLong(values.get(at));
            }
        }
    }

    private void appendKeys(KeyArray keys, int from, int to) {
        for (int at = from; at < to; ) {
            int length = makeRoom(to - at);
            keys.copyTo(at, last, Chunks.positionOf(size), length);
            size += length;
            at += length;
        }
    }

    private void appendKey(long key) {
        if (size == capacity) {
            grow(1);
        }
        last.set(Chunks.positionOf(size++), key);
    }

    /** Returns how many of the wanted rows fit the last chunk, which is at least one. */
    private int makeRoom(int wanted) {
        if (size == capacity) {
            grow(wanted);
        }
        return Math.min(wanted, capacity - size);
    }

    /** Only the first chunk starts small, so that a small table stays small. */
    private void grow(int wanted) {
        Chunks.checkRoom(size);
        int chunk = Chunks.chunkOf(size);
        if (chunk == chunks.length) {
            nulls = Arrays.copyOf(nulls, chunk * 2);
            chunks = Arrays.copyOf(chunks, chunk * 2);
        }
        long length = Math.min(Chunks.ROWS, Math.max(FIRST_CAPACITY, (long) size + Math.max(size, wanted)));
        KeyArray grown = KeyArray.allocate(width, (int) length);
        last.copyTo(0, grown, 0, Chunks.positionOf(size));
        chunks[chunk] = grown;
        last = grown;
        capacity = Chunks.firstRow(chunk) + grown.length();
    }
}
