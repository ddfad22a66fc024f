package dev.fissure.internal.index;

import dev.fissure.internal.key.KeyWidth;
import java.util.SplittableRandom;

/** The shapes of data that have broken cracking algorithms. */
enum KeyData {
    UNIFORM,
    ALL_EQUAL,
    FEW_DISTINCT,
    SORTED,
    REVERSED,
    CLUSTERED,
    SKEWED,
    MOSTLY_ZERO,
    EXTREME,
    /** Keys that just fit 32 bits, at the top of their width, and a few far below them. */
    NARROW;

    long[] keys(KeyWidth width, int rows, SplittableRandom random) {
        long[] keys = new long[rows];
        for (int row = 0; row < rows; row++) {
            keys[row] = key(width, row, rows, random);
        }
        return keys;
    }

    long key(KeyWidth width, int row, int rows, SplittableRandom random) {
        long spread = width == KeyWidth.BITS_32 ? 1 : 1L << 33;
        return switch (this) {
            case UNIFORM -> random.nextInt(-rows - 1, rows + 1) * spread;
            case ALL_EQUAL -> 7;
            case FEW_DISTINCT -> random.nextInt(5) * 100L * spread;
            case SORTED -> row / 3;
            case REVERSED -> (rows - row) * spread;
            case CLUSTERED -> row + random.nextInt(rows / 100 + 1);
            case SKEWED -> (long) Math.pow(2, 30 * Math.pow(random.nextDouble(), 4));
            case MOSTLY_ZERO -> random.nextInt(3) > 0 ? 0 : random.nextInt(-rows - 1, rows + 1);
            case NARROW ->
                random.nextInt(5000) == 0 ? width.minKey() + row : width.maxKey() - random.nextLong(1L << 32);
            case EXTREME ->
                switch (random.nextInt(4)) {
                    case 0 -> width.minKey() + random.nextInt(3);
                    case 1 -> width.maxKey() - random.nextInt(3);
                    case 2 -> random.nextInt(-1, 2);
                    default -> width == KeyWidth.BITS_32 ? random.nextInt() : random.nextLong();
                };
        };
    }
}
