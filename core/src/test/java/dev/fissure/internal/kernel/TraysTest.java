package dev.fissure.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.key.FloatKeys;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyWidth;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TraysTest {
    private static final int ROWS = 20_000;

    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @EnumSource
    void everyEntryLandsWholeInTheBucketOfItsKey(KeyWidth width) {
        int bits = width.bytes() * Byte.SIZE;
        List<LongSupplier> shapes = List.of(
                () -> random.nextLong() >> (Long.SIZE - bits),
                () -> random.nextLong() >> (Long.SIZE - 1 - random.nextInt(bits)),
                () -> random.nextLong() >> (Long.SIZE - Math.min(bits, 38)),
                () -> random.nextInt(3),
                () -> width.minKey() + random.nextInt(5000),
                () -> width.maxKey() - random.nextInt(5000));
        for (LongSupplier sampled : shapes) {
            for (LongSupplier actual : shapes) {
                for (int wanted : new int[] {random.nextInt(1, 5), random.nextInt(5, 500), Buckets.MOST}) {
                    int[] sizes = deal(keys(width, actual), new Buckets(keys(width, sampled), wanted));
                    assertThat(sizes.length).isLessThanOrEqualTo(wanted);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void bucketsAreEvenDespiteSkewAndAFewFarKeys(KeyWidth width) {
        KeyArray keys = keys(
                width,
                () -> random.nextInt(ROWS / 4) == 0 ? width.minKey() : (long) (1e6 * Math.pow(random.nextDouble(), 2)));

        assertThat(IntStream.of(deal(keys, new Buckets(keys, 50))).max().orElseThrow())
                .isLessThan(2 * ROWS / 50);
    }

    @Test
    void bucketsAreEvenForDoublesOfBothSigns() {
        KeyArray keys = keys(KeyWidth.BITS_64, () -> FloatKeys.ofDouble(random.nextDouble(-90, 90)));

        assertThat(IntStream.of(deal(keys, new Buckets(keys, 200))).max().orElseThrow())
                .isLessThan(3 * ROWS / 200);
    }

    /** Checks what the trays give, both to plain entries and to narrowed ones, and returns the size of each bucket. */
    private int[] deal(KeyArray keys, Buckets buckets) {
        KeyWidth width = keys.width();
        int[] sizes = new int[buckets.count()];
        int[] timesSeen = new int[ROWS];
        Trays trays = new Trays(buckets, width, (full, fromTray, toTray) -> {
            for (int tray = fromTray; tray < toTray; tray++) {
                KeyRange range = new KeyRange(
                        tray == 0 ? width.minKey() : buckets.low(tray),
                        tray == sizes.length - 1 ? width.maxKey() : buckets.low(tray + 1) - 1);
                int size = full.size(tray);
                Entries taken =
                        random.nextBoolean() ? Entries.allocate(width, range, size) : Entries.allocate(width, size);
                full.copyTo(tray, 0, taken, 0, size / 2);
                full.copyTo(tray, size / 2, taken, size / 2, size - size / 2);
                sizes[tray] += size;
                for (int i = 0; i < size; i++) {
                    boolean right = range.contains(taken.key(i)) && taken.key(i) == keys.get(taken.row(i));
                    timesSeen[taken.row(i)] += right ? 1 : 2;
                }
            }
        });
        for (int from = 0, to; from < ROWS; from = to) {
            to = Math.min(ROWS, from + random.nextInt(Scratch.SCAN_ROWS + 1));
            trays.add(keys, from, to, IntStream.range(from, to).toArray());
        }
        trays.emptyAll();
        assertThat(Arrays.stream(timesSeen).filter(times -> times != 1).count()).isZero();
        return sizes;
    }

    private static KeyArray keys(KeyWidth width, LongSupplier key) {
        KeyArray keys = KeyArray.allocate(width, ROWS);
        IntStream.range(0, ROWS).forEach(row -> keys.set(row, key.getAsLong()));
        return keys;
    }
}
