package dev.fissure.internal.engine.hash;

import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.VectorBuilder;
import java.util.Arrays;

/** Tuples of longs, numbered as they are added. */
final class Tuples {
    final int width;
    long[] codes = new long[0];
    int size;

    Tuples(int width) {
        this.width = width;
    }

    /** Adds the tuple at one position of some arrays, and returns its number. */
    int add(long[][] fields, int at) {
        long end = (size + 1L) * width;
        if (end > codes.length) {
            codes = Arrays.copyOf(codes, VectorBuilder.grown(Math.max(8, codes.length), end));
        }
        for (int field = 0; field < width; field++) {
            codes[size * width + field] = fields[field][at];
        }
        return size++;
    }

    boolean matches(int tuple, long[][] fields, int at) {
        for (int field = 0; field < width; field++) {
            if (codes[tuple * width + field] != fields[field][at]) {
                return false;
            }
        }
        return true;
    }

    /** Copies some tuples that follow each other into an array for each field. */
    long[][] read(int from, int count, Scratch scratch) {
        long[][] fields = new long[width][];
        for (int field = 0; field < width; field++) {
            fields[field] = scratch.longs(count);
            for (int at = 0; at < count; at++) {
                fields[field][at] = codes[(from + at) * width + field];
            }
        }
        return fields;
    }
}
