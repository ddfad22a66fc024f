package dev.fissure.internal.lab.data;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;

/** The kinds of generated column. All values lie in {@code [0, rows)}, and a seed gives the same ones at both widths. */
public enum Distribution {
    /** The paper's data: each value once, shuffled. */
    UNIQUE,
    /** Independent draws, so some values repeat and some are missing. */
    UNIFORM,
    /** A power law: half of the rows lie in the lowest sixteenth of the values. */
    SKEWED,
    /** A hundred evenly spaced values. */
    FEW_DISTINCT,
    /** Each value once, ascending. */
    SORTED;

    private static final int FEW = 100;

    public int[] ints(int rows, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] values = new int[rows];
        for (int row = 0; row < rows; row++) {
            values[row] = switch (this) {
                case UNIQUE, SORTED -> row;
                case UNIFORM -> random.nextInt(rows);
                case SKEWED -> (int) (rows * fourthPower(random.nextDouble()));
                case FEW_DISTINCT -> (int) (random.nextLong(FEW) * rows / FEW);
            };
        }
        if (this == UNIQUE) {
            shuffle(values, random);
        }
        return values;
    }

    public long[] longs(int rows, long seed) {
        return Arrays.stream(ints(rows, seed)).asLongStream().toArray();
    }

    private static double fourthPower(double value) {
        double square = value * value;
        return square * square;
    }

    private static void shuffle(int[] values, SplittableRandom random) {
        for (int last = values.length - 1; last > 0; last--) {
            int other = random.nextInt(last + 1);
            int value = values[last];
            values[last] = values[other];
            values[other] = value;
        }
    }

    /** Returns the name that the command line takes, such as {@code few-distinct}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
