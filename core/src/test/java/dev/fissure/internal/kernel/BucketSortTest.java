package dev.fissure.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.key.KeyWidth;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BucketSortTest {
    private static final int ROWS = 20_000;

    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @EnumSource
    void everyEntryLandsInTheBucketOfItsKey(KeyWidth width) {
        int bits = width.bytes() * Byte.SIZE;
        List<LongSupplier> shapes = List.of(
                () -> random.nextLong() >> (Long.SIZE - bits),
                () -> random.nextLong() >> (Long.SIZE - 1 - random.nextInt(bits)),
                () -> random.nextInt(3),
                () -> width.maxKey() - random.nextInt(5000));
        for (LongSupplier sampled : shapes) {
            for (LongSupplier actual : shapes) {
                Buckets buckets = new Buckets(entries(width, sampled).keys(), random.nextInt(1, 500));
                Entries entries = entries(width, actual);
                BucketSort batch = new BucketSort(buckets, width, ROWS);
                entries.copyTo(0, batch.input(), 0, ROWS);
                batch.growTo(77);
                batch.growTo(ROWS);

                Entries sorted = batch.sort();
                int misplaced = 0;
                for (int bucket = 0, at = 0; bucket < buckets.count(); bucket++) {
                    for (int end = at + batch.counts()[bucket]; at < end; at++) {
                        long key = sorted.key(at);
                        boolean inBucket = (bucket == 0 || key >= buckets.low(bucket))
                                && (bucket == buckets.count() - 1 || key < buckets.low(bucket + 1));
                        misplaced += inBucket && key == entries.key(sorted.row(at)) ? 0 : 1;
                    }
                }
                assertThat(misplaced).isZero();
                assertThat(IntStream.of(sorted.rows()).sorted().toArray()).isEqualTo(entries.rows());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void bucketsAreEvenDespiteSkewAndAFewFarKeys(KeyWidth width) {
        Entries entries = entries(
                width,
                () -> random.nextInt(ROWS / 4) == 0 ? width.minKey() : (long) (1e6 * Math.pow(random.nextDouble(), 2)));
        BucketSort batch = new BucketSort(new Buckets(entries.keys(), 50), width, ROWS);
        entries.copyTo(0, batch.input(), 0, ROWS);
        batch.growTo(ROWS);

        assertThat(IntStream.of(batch.counts()).max().orElseThrow()).isLessThan(2 * ROWS / 50);
    }

    private static Entries entries(KeyWidth width, LongSupplier key) {
        Entries entries = Entries.allocate(width, ROWS);
        IntStream.range(0, ROWS).forEach(row -> entries.set(row, key.getAsLong(), row));
        return entries;
    }
}
