package dev.fissure.benchmarks.index;

import dev.fissure.index.Range;
import dev.fissure.index.RangeIndex;
import java.util.SplittableRandom;

/**
 * One new JVM of {@link ColdStart}. It prints the nanoseconds and the answer of its first count, by a plain loop or by a
 * new index. It uses no lambda or stream itself, so that nothing is warm that a small program would not have warmed.
 */
final class FirstQuery {
    private FirstQuery() {}

    public static void main(String[] args) {
        int[] values = new int[Integer.parseInt(args[1])];
        SplittableRandom random = new SplittableRandom(1);
        for (int row = 0; row < values.length; row++) {
            values[row] = random.nextInt(values.length);
        }
        // So low that the loop's branches are predicted, which is its best case.
        int low = 1000;
        long start = System.nanoTime();
        long count = args[0].equals("loop")
                ? count(values, low, low + 10)
                : RangeIndex.of(values).count(Range.closedOpen(low, low + 10));
        long nanos = System.nanoTime() - start;
        System.out.println(nanos);
        System.out.println(count);
    }

    private static long count(int[] values, int low, int high) {
        long count = 0;
        for (int value : values) {
            if (value >= low && value < high) {
                count++;
            }
        }
        return count;
    }
}
