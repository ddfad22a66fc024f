package dev.fissure.internal.table.copy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.table.Filter;
import dev.fissure.table.Table;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SegmentTest {
    @Test
    void aSegmentHasEachLiveRowOnceAndInTheSamePlaceOnAnyNumberOfThreads() {
        SplittableRandom random = new SplittableRandom(5);
        Table table = Table.builder("t")
                .column("x", random.ints(150_000, 0, 100).toArray())
                .column("y", random.doubles(150_000).toArray())
                .build();
        table.delete(Filter.lessThan("x", 10));
        Snapshot snapshot = ((StoredTable) table).view().snapshot();
        for (int end : new int[] {1_005, 149_999}) {
            int[] alone = rows(snapshot, end, Workers.CALLER_ONLY);
            assertThat(rows(snapshot, end, new Workers(3, ForkJoinPool.commonPool())))
                    .isEqualTo(alone);
            assertThat(IntStream.of(alone).sorted().toArray())
                    .isEqualTo(
                            IntStream.range(1_000, end).filter(snapshot::hasRow).toArray());
        }
    }

    private static int[] rows(Snapshot snapshot, int end, Workers workers) {
        return Segment.deal(snapshot, 1_000, end, List.of(0, 1, 0), new SplittableRandom(1), workers)
                .save()
                .rows();
    }
}
