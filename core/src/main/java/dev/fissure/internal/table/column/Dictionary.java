package dev.fissure.internal.table.column;

import dev.fissure.internal.engine.vector.TextCodes;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * The distinct values of a text column as UTF-8, whose byte order is the order of code points.
 *
 * <p>The first {@link #sortedSize} codes are in the order of their values. Later values get the next codes as they
 * come. A code never changes, so all versions of a column share one dictionary, and a code that a version does not use
 * does it no harm. Thread-safe.
 */
public final class Dictionary implements TextCodes {
    /** The dictionary of every column that is not text. */
    static final Dictionary NONE = new Dictionary(new byte[0][], 0);

    private static final int VALUE_OVERHEAD = 24;
    private static final int LATER_OVERHEAD = 72;

    private final int sortedSize;
    private final TextInterner later = new TextInterner();

    /** The later codes below {@code orderedSize}. Only ranges need this, so only they bring it up to date. */
    private final ConcurrentNavigableMap<byte[], Integer> laterInOrder =
            new ConcurrentSkipListMap<>(Arrays::compareUnsigned);

    private volatile int orderedSize;
    private volatile byte[][] values;
    private volatile int size;
    private volatile long memoryBytes;

    /** Takes over values that are known to be distinct, of which the first {@code sortedSize} are in order. */
    Dictionary(byte[][] values, int sortedSize) {
        this.values = values;
        this.size = values.length;
        this.sortedSize = sortedSize;
        this.orderedSize = sortedSize;
        long bytes = (long) LATER_OVERHEAD * (values.length - sortedSize);
        for (byte[] value : values) {
            bytes += VALUE_OVERHEAD + value.length;
        }
        this.memoryBytes = bytes;
    }

    /**
     * Takes over the values of a saved dictionary, by code.
     *
     * @throws IllegalArgumentException if one is repeated, or the first {@code sortedSize} are not in order
     */
    public static Dictionary restore(byte[][] values, int sortedSize) {
        if (sortedSize < 0 || sortedSize > values.length) {
            throw new IllegalArgumentException("The dictionary has more sorted values than values.");
        }
        Dictionary dictionary = new Dictionary(values, sortedSize);
        for (int code = 1; code < sortedSize; code++) {
            if (Arrays.compareUnsigned(values[code - 1], values[code]) >= 0) {
                throw new IllegalArgumentException("The dictionary is out of order at code " + code + ".");
            }
        }
        for (int code = sortedSize; code < values.length; code++) {
            byte[] value = values[code];
            if (dictionary.search(value) >= 0 || sortedSize + dictionary.later.intern(value, 0, value.length) != code) {
                throw new IllegalArgumentException("The dictionary repeats a value at code " + code + ".");
            }
            values[code] = dictionary.later.value(code - sortedSize);
        }
        return dictionary;
    }

    /** Returns the number of codes, which grows when a writer adds a value. */
    @Override
    public int size() {
        return size;
    }

    @Override
    public int sortedSize() {
        return sortedSize;
    }

    /** Returns the dictionary's own array, which must not be changed. */
    @Override
    public byte[] utf8(int code) {
        return values[code];
    }

    @Override
    public String text(int code) {
        return new String(values[code], StandardCharsets.UTF_8);
    }

    /** Compares the values of two codes. */
    @Override
    public int compare(int first, int second) {
        if (first == second || (first < sortedSize && second < sortedSize)) {
            return Integer.compare(first, second);
        }
        return Arrays.compareUnsigned(values[first], values[second]);
    }

    /** Returns the code of a value, or a negative number if it has none. */
    @Override
    public int find(byte[] value) {
        int code = search(value);
        return (code >= 0 || size == sortedSize) ? code : findLater(value);
    }

    /** Returns how many of the sorted values lie below a bound, or also at it. */
    public int countSortedBelow(byte[] bound, boolean included) {
        int code = search(bound);
        return code < 0 ? -code - 1 : included ? code + 1 : code;
    }

    /** Returns a view of the later codes, by their values. It must not be changed. */
    public ConcurrentNavigableMap<byte[], Integer> later() {
        if (orderedSize < size) {
            orderLater();
        }
        return laterInOrder;
    }

    /** Returns the code of a value, after adding it if it is new. */
    synchronized int intern(byte[] value) {
        int code = search(value);
        if (code >= 0) {
            return code;
        }
        if (size == values.length) {
            values = Arrays.copyOf(values, size + size / 2 + 16);
        }
        code = sortedSize + later.intern(value, 0, value.length);
        if (code == size) {
            values[code] = later.value(code - sortedSize);
            size = code + 1;
            memoryBytes += VALUE_OVERHEAD + LATER_OVERHEAD + value.length;
        }
        return code;
    }

    long memoryBytes() {
        return memoryBytes;
    }

    private synchronized int findLater(byte[] value) {
        int id = later.find(value);
        return id < 0 ? id : sortedSize + id;
    }

    private synchronized void orderLater() {
        for (int code = orderedSize; code < size; code++) {
            laterInOrder.put(values[code], code);
            orderedSize = code + 1;
        }
    }

    private int search(byte[] value) {
        return Arrays.binarySearch(values, 0, sortedSize, value, Arrays::compareUnsigned);
    }
}
