package dev.fissure.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.index.Kernel;
import dev.fissure.internal.kernel.KernelChoice;
import dev.fissure.internal.kernel.Kernels;
import dev.fissure.internal.kernel.ScalarKernels;
import dev.fissure.internal.key.FloatKeys;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Compares the vector kernels with the scalar ones. The build runs it at each vector size that the processor has. */
class VectorKernelsTest {
    private static final Kernels SCALAR = new ScalarKernels();
    private static final Kernels VECTOR = KernelChoice.active().kernels();
    private static final int LENGTH = 128;
    private static final int UNTOUCHED = -77;
    private static final long[] AWKWARD = {
        Long.MIN_VALUE,
        Integer.MIN_VALUE,
        -1,
        0,
        1,
        Integer.MAX_VALUE,
        Long.MAX_VALUE,
        0x7FF8L << 48,
        0x7FC00000,
        0xFFC00001L
    };

    /** Keys of both widths, with the positions {@code [from, to)} under test. */
    private static final class Case {
        final long[] longs;
        final int[] ints;
        final int from;
        final int to;
        final long[] longBounds;
        final int[] intBounds;

        Case(int from, int to) {
            SplittableRandom random = new SplittableRandom(from * 1000L + to);
            this.from = from;
            this.to = to;
            longs = LongStream.range(0, LENGTH)
                    .map(i -> random.nextBoolean() ? AWKWARD[random.nextInt(AWKWARD.length)] : random.nextLong())
                    .toArray();
            ints = Arrays.stream(longs).mapToInt(key -> (int) key).toArray();
            longBounds =
                    random.ints(2, 0, LENGTH).mapToLong(i -> longs[i]).sorted().toArray();
            intBounds = random.ints(2, 0, LENGTH).map(i -> ints[i]).sorted().toArray();
        }

        int length() {
            return to - from;
        }
    }

    @Test
    void theVectorLoopsAreWhatRuns() {
        assertThat(Kernel.active().isVector()).isTrue();
        assertThat(VECTOR).isInstanceOf(VectorKernels.class);

        // With no match, the scalar loop writes one position, and the vector loop a whole vector of them.
        int[] positions = blank();
        VECTOR.select(new int[LENGTH], 0, LENGTH, 1, 1, positions, 0);
        assertThat(Arrays.stream(positions).filter(value -> value != UNTOUCHED)).hasSize(Loop.SELECT_32.stride);
    }

    @Test
    void aLoopTakesOverAfterItsWarmUp() {
        for (Loop loop : Loop.values()) {
            WarmUp warmUp = new WarmUp(loop, false);
            assertThat(warmUp.vectorRows(1000)).isZero();
            assertThat(IntStream.range(0, 1000)
                            .map(call -> warmUp.vectorRows(1 << 30))
                            .filter(rows -> rows > 0)
                            .findFirst())
                    .hasValue(1 << 30);
            assertThat(warmUp.vectorRows(3 * loop.stride + 1)).isEqualTo(3 * loop.stride);
        }
    }

    @Test
    void count() {
        compare((kernels, c) -> new Object[] {
            kernels.count(c.ints, c.from, c.to, c.intBounds[0], c.intBounds[1]),
            kernels.count(c.longs, c.from, c.to, c.longBounds[0], c.longBounds[1])
        });
    }

    @Test
    void countDoublesAsTheirKeysWouldBe() {
        compare((kernels, c) -> {
            double[] values =
                    Arrays.stream(c.longs).mapToDouble(Double::longBitsToDouble).toArray();
            long[] keys = Arrays.stream(values).mapToLong(FloatKeys::ofDouble).toArray();
            long low = Math.min(keys[c.from], keys[c.to]);
            long high = Math.max(keys[c.from], keys[c.to]);
            int count = kernels.count(values, c.from, c.to, low, high);
            assertThat((long) count)
                    .isEqualTo(Arrays.stream(keys, c.from, c.to)
                            .filter(key -> low <= key && key <= high)
                            .count());
            return new Object[] {count};
        });
    }

    @Test
    void select() {
        compare((kernels, c) -> {
            int[] narrow = blank();
            int[] wide = blank();
            int narrowEnd = kernels.select(c.ints, c.from, c.to, c.intBounds[0], c.intBounds[1], narrow, 3);
            int wideEnd = kernels.select(c.longs, c.from, c.to, c.longBounds[0], c.longBounds[1], wide, 3);
            return new Object[] {withoutSlack(narrow, narrowEnd, c), withoutSlack(wide, wideEnd, c)};
        });
    }

    @Test
    void extract() {
        compare((kernels, c) -> {
            int[] ints = blank();
            long[] longs = new long[LENGTH];
            int[] narrowRows = blank();
            int[] wideRows = blank();
            int narrowEnd =
                    kernels.extract(c.ints, c.from, c.to, c.intBounds[0], c.intBounds[1], 500, ints, narrowRows, 3);
            int wideEnd =
                    kernels.extract(c.longs, c.from, c.to, c.longBounds[0], c.longBounds[1], 500, longs, wideRows, 3);
            Arrays.fill(longs, wideEnd, 3 + c.length(), 0);
            return new Object[] {
                withoutSlack(ints, narrowEnd, c),
                withoutSlack(narrowRows, narrowEnd, c),
                longs,
                withoutSlack(wideRows, wideEnd, c)
            };
        });
    }

    @Test
    void dealIntoAnExactGap() {
        for (boolean backward : new boolean[] {false, true}) {
            compare((kernels, c) -> {
                int[] rows = IntStream.range(0, LENGTH).toArray();
                int[] ints = blank();
                long[] longs = new long[LENGTH];
                int[] narrowRows = blank();
                int[] wideRows = blank();
                int right = 5 + c.length();
                return new Object[] {
                    kernels.deal(c.ints, rows, c.from, c.to, backward, c.intBounds[0], ints, narrowRows, 5, right),
                    kernels.deal(c.longs, rows, c.from, c.to, backward, c.longBounds[1], longs, wideRows, 5, right),
                    ints,
                    longs,
                    narrowRows,
                    wideRows
                };
            });
        }
    }

    @Test
    void encode() {
        compare((kernels, c) -> {
            float[] floats = new float[LENGTH];
            for (int i = 0; i < LENGTH; i++) {
                floats[i] = Float.intBitsToFloat(c.ints[i]);
            }
            int[] ints = blank();
            long[] longs = new long[LENGTH];
            kernels.encode(floats, c.from, c.length(), ints);
            kernels.encode(
                    Arrays.stream(c.longs).mapToDouble(Double::longBitsToDouble).toArray(), c.from, c.length(), longs);
            return new Object[] {ints, longs};
        });
    }

    @Test
    void decode() {
        compare((kernels, c) -> {
            double[] values = new double[LENGTH];
            kernels.decode(c.longs, c.from, c.length(), values);
            return new Object[] {
                Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray()
            };
        });
    }

    private static void compare(BiFunction<Kernels, Case, Object[]> results) {
        for (int from : new int[] {0, 1, 7, 8, 15, 16, 17}) {
            for (int length = 0; length <= 67; length++) {
                Case c = new Case(from, from + length);
                assertThat(results.apply(VECTOR, c))
                        .as("%d keys from %d", length, from)
                        .isEqualTo(results.apply(SCALAR, c));
            }
        }
    }

    private static int[] blank() {
        int[] array = new int[LENGTH];
        Arrays.fill(array, UNTOUCHED);
        return array;
    }

    /** Blanks the room that a kernel may scribble on, and so leaves all that it must not. */
    private static int[] withoutSlack(int[] output, int end, Case c) {
        Arrays.fill(output, end, 3 + c.length(), UNTOUCHED);
        return output;
    }
}
