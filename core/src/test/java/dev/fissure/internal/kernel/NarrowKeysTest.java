package dev.fissure.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyWidth;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NarrowKeysTest {
    private static final long SPAN = 0xFFFF_FFFFL;
    private static final int ROWS = 1000;

    @ParameterizedTest
    @ValueSource(longs = {Long.MIN_VALUE, -SPAN, -5, 1L << 40, Long.MAX_VALUE - SPAN, Long.MAX_VALUE - 9})
    void theyBehaveAsPlainKeysAtEveryEdgeOfTheirSpan(long low) {
        long high = low + Math.min(SPAN, Long.MAX_VALUE - Math.max(0, low));
        SplittableRandom random = new SplittableRandom(low);
        long[] keys = IntStream.range(0, ROWS)
                .mapToLong(row -> row % 9 == 0 ? low : row % 9 == 1 ? high : low + random.nextLong(high - low))
                .toArray();
        Entries plain = new Entries(KeyArray.of(keys), IntStream.range(0, ROWS).toArray());
        Entries narrow = Entries.allocate(KeyWidth.BITS_64, new KeyRange(low, high), ROWS);
        plain.copyTo(0, narrow, 0, ROWS);
        assertThat(narrow.bytes()).isEqualTo(8L * ROWS);

        int split = Partition.inTwo(narrow, 0, ROWS, high);
        assertThat(split).isEqualTo(plain.keys().count(0, ROWS, low, high - 1));
        assertThat(narrow.keys().min(split, ROWS)).isEqualTo(high);
        assertThat(narrow.keys().max(0, split)).isLessThan(high);

        long[] bounds = {Long.MIN_VALUE, low - 1, low, low + 1, 0, high - 1, high, high + 1, Long.MAX_VALUE};
        for (long from : bounds) {
            for (long to : bounds) {
                Entries found = Entries.allocate(KeyWidth.BITS_64, ROWS);
                int count = narrow.keys().extract(0, ROWS, from, to, 0, found, 0);
                assertThat(count).isEqualTo(narrow.keys().count(0, ROWS, from, to));
                assertThat(found.keys().sorted(count, count))
                        .isEqualTo(Arrays.stream(keys)
                                .filter(key -> from <= key && key <= to)
                                .sorted()
                                .toArray());
            }
        }
        Entries widened = Entries.allocate(KeyWidth.BITS_64, ROWS);
        narrow.resized(ROWS, ROWS + 1).copyTo(0, widened, 0, ROWS);
        assertThat(IntStream.range(0, ROWS).filter(at -> widened.key(at) != keys[widened.row(at)]))
                .isEmpty();
    }

    @Test
    void aLongerSpanIsNotNarrowed() {
        assertThat(Entries.narrows(KeyWidth.BITS_64, new KeyRange(0, SPAN + 1))).isFalse();
        assertThat(Entries.narrows(KeyWidth.BITS_64, KeyRange.all(KeyWidth.BITS_64)))
                .isFalse();
    }
}
