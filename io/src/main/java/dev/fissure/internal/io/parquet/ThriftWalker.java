package dev.fissure.internal.io.parquet;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/**
 * Walks a structure in Thrift's compact protocol without allocating for any length in it, and throws a
 * {@link RuntimeException} if one is impossible. Hardwood trusts those lengths, so it sees only what passed here.
 */
final class ThriftWalker {
    private static final int DEEPEST = 32;
    private static final int TRUE = 1;
    private static final int FALSE = 2;
    private static final int BYTE = 3;
    private static final int I16 = 4;
    private static final int I32 = 5;
    private static final int I64 = 6;
    private static final int DOUBLE = 7;
    private static final int BINARY = 8;
    private static final int LIST = 9;
    private static final int SET = 10;
    private static final int MAP = 11;
    private static final int STRUCT = 12;

    private final ByteBuffer bytes;
    private final int keptDepth;
    private final Map<Integer, Long> numbers = new HashMap<>();

    private ThriftWalker(ByteBuffer bytes, int keptDepth) {
        this.bytes = bytes;
        this.keptDepth = keptDepth;
    }

    /**
     * Returns the fields of a structure down to a depth, with their values if they are integers or booleans. Field 1
     * within field 5 has the key 501.
     */
    static Map<Integer, Long> readFields(ByteBuffer bytes, int depth) {
        ThriftWalker walker = new ThriftWalker(bytes, depth);
        walker.struct(0, 0);
        return walker.numbers;
    }

    private void struct(int parent, int depth) {
        int field = 0;
        for (int header = bytes.get() & 0xFF; header != 0; header = bytes.get() & 0xFF) {
            int type = header & 0xF;
            field = header >>> 4 == 0 ? (int) zigzag() : field + (header >>> 4);
            int key = parent * 100 + field;
            long number = type == TRUE ? 1 : type == FALSE ? 0 : value(type, key, depth + 1);
            if (depth < keptDepth) {
                numbers.put(key, number);
            }
        }
    }

    private long value(int type, int key, int depth) {
        if (depth > DEEPEST) {
            throw new IllegalStateException("The metadata is nested too deeply");
        }
        switch (type) {
            case I16, I32, I64 -> {
                return zigzag();
            }
            case TRUE, FALSE, BYTE -> bytes.get();
            case DOUBLE -> bytes.getLong();
            case BINARY -> {
                int length = length(varint());
                bytes.position(bytes.position() + length);
            }
            case LIST, SET -> {
                int header = bytes.get() & 0xFF;
                for (int left = length(header >>> 4 == 0xF ? varint() : header >>> 4); left > 0; left--) {
                    value(header & 0xF, key, depth + 1);
                }
            }
            case MAP -> {
                int size = length(varint());
                int types = size == 0 ? 0 : bytes.get() & 0xFF;
                for (int entry = 0; entry < size; entry++) {
                    value(types >>> 4, key, depth + 1);
                    value(types & 0xF, key, depth + 1);
                }
            }
            case STRUCT -> struct(key, depth);
            default -> throw new IllegalStateException("The metadata has a field of unknown type " + type);
        }
        return 0;
    }

    private int length(long claimed) {
        if (claimed < 0 || claimed > bytes.remaining()) {
            throw new IllegalStateException("A length in the metadata reaches past its end");
        }
        return (int) claimed;
    }

    private long zigzag() {
        long encoded = varint();
        return (encoded >>> 1) ^ -(encoded & 1);
    }

    private long varint() {
        return varint(bytes);
    }

    static long varint(ByteBuffer bytes) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes.get();
            value |= (long) (next & 0x7F) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }
}
