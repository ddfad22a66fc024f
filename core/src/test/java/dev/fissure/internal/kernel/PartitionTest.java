package dev.fissure.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fissure.internal.key.KeyWidth;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PartitionTest {
    private static final int MARGIN = 19;
    private static final int KEYS = 1000;
    private static final int[] PIVOTS = {0, 1, 100, 500, 999, KEYS};

    /** Entries at {@code [from, to)}, between margins that must not change. */
    private static final class Column {
        final Entries original;
        final Entries entries;
        final int from = MARGIN;
        final int to;

        Column(KeyWidth width, int size) {
            SplittableRandom random = new SplittableRandom(size);
            to = from + size;
            original = Entries.allocate(width, to + MARGIN);
            for (int row = 0; row < original.length(); row++) {
                original.set(row, random.nextInt(KEYS), row);
            }
            entries = original.resized(original.length(), original.length());
        }

        void assertSplit(int split, long pivot) {
            assertKeys(from, split, key -> key < pivot);
            assertKeys(split, to, key -> key >= pivot);
            assertNothingLost();
        }

        void assertKeys(int start, int end, LongPredicate belongs) {
            assertThat(IntStream.range(start, end).mapToLong(entries::key).allMatch(belongs))
                    .as("%d rows", to - from)
                    .isTrue();
        }

        void assertNothingLost() {
            BitSet rows = new BitSet();
            for (int i = 0; i < entries.length(); i++) {
                int row = entries.row(i);
                rows.set(row, entries.key(i) == original.key(row) && (row == i || (i >= from && i < to)));
            }
            assertThat(rows.cardinality()).isEqualTo(entries.length());
        }
    }

    private static List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        for (KeyWidth width : KeyWidth.values()) {
            for (int blocks : new int[] {0, 1, 3, 4, 9}) {
                for (int extra : new int[] {0, 1, 7, 8, 15, 16, 17, 33, Partition.BLOCK_ROWS - 1}) {
                    columns.add(new Column(width, blocks * Partition.BLOCK_ROWS + extra));
                }
            }
        }
        return columns;
    }

    @Test
    void inTwo() {
        for (int pivot : PIVOTS) {
            columns().forEach(c -> c.assertSplit(Partition.inTwo(c.entries, c.from, c.to, pivot), pivot));
        }
    }

    @Test
    void collectingShowsEachEntryOnce() {
        for (Column c : columns()) {
            List<Integer> shown = new ArrayList<>();
            int split = Partition.collecting(
                    c.entries,
                    c.from,
                    c.to,
                    300,
                    (entries, from, to) -> IntStream.range(from, to).forEach(i -> shown.add(entries.row(i))));
            c.assertSplit(split, 300);
            assertThat(shown.stream().mapToInt(row -> row).sorted().toArray())
                    .isEqualTo(IntStream.range(c.from, c.to).toArray());
        }
    }

    @Test
    void aCollectorThatFailsLosesNoEntry() {
        for (int failingCall = 0; failingCall < 9; failingCall++) {
            Column c = new Column(KeyWidth.BITS_32, 9 * Partition.BLOCK_ROWS);
            int[] callsLeft = {failingCall};
            assertThatThrownBy(() -> Partition.collecting(c.entries, c.from, c.to, 300, (entries, from, to) -> {
                        if (callsLeft[0]-- == 0) {
                            throw new OutOfMemoryError();
                        }
                    }))
                    .isInstanceOf(OutOfMemoryError.class);
            c.assertNothingLost();
        }
    }

    @Test
    void inThree() {
        for (int[] range : new int[][] {{0, KEYS}, {500, 500}, {100, 800}, {0, 10}, {990, KEYS}, {KEYS, KEYS}}) {
            for (Column c : columns()) {
                Partition.Span middle = Partition.inThree(c.entries, c.from, c.to, range[0], range[1]);
                c.assertKeys(c.from, middle.from(), key -> key < range[0]);
                c.assertKeys(middle.from(), middle.to(), key -> key >= range[0] && key <= range[1]);
                c.assertKeys(middle.to(), c.to, key -> key > range[1]);
                c.assertNothingLost();
            }
        }
    }

    @Test
    void atManyPivots() {
        long[] pivots = {0, 1, 300, 301, 500, KEYS};
        Column c = new Column(KeyWidth.BITS_64, 40_001);
        int[] bounds = Partition.atPivots(c.entries, c.from, c.to, pivots);

        for (int i = 0; i < pivots.length; i++) {
            c.assertSplit(bounds[i + 1], pivots[i]);
        }
    }
}
