package dev.fissure.internal.strategy.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.store.ArraySource;
import dev.fissure.internal.store.CountSink;
import dev.fissure.internal.store.CrackerColumn;
import dev.fissure.internal.store.Effort;
import dev.fissure.internal.store.KeySample;
import dev.fissure.internal.strategy.Context;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Small steps and pieces reach what otherwise takes 10⁸ rows. */
class CopyPassTest {
    private final SplittableRandom random = new SplittableRandom(4);
    private final long[] keys = random.longs(1_200_000).toArray();
    private final Context context =
            new Context(ArraySource.of(keys), random.split(), new Workers(3, ForkJoinPool.commonPool()), new Effort());

    private CopyPass pass(int pieceRows) {
        KeySample sample = new KeySample(context.source(), 4096, 16, random);
        return new CopyPass(
                context, List.of(new RangeCopy(context.source(), context.allKeys(), sample, pieceRows)), 100_000);
    }

    private long expected(long low, long high) {
        return LongStream.of(keys).filter(key -> low <= key && key <= high).count();
    }

    @Test
    void aPassAllocatesInSeveralStepsAndAnswersAfterEach() {
        CopyPass pass = pass(4_000);
        int allocatingSteps = 0;
        while (!pass.isDone()) {
            long before = pass.bytes();
            pass.advance(70_000);
            allocatingSteps += pass.bytes() > before ? 1 : 0;
            long low = random.nextLong(Long.MIN_VALUE, 0);
            CountSink sink = new CountSink(low, low + (1L << 60));
            pass.select(sink);
            assertThat(sink.count()).isEqualTo(expected(sink.low(), sink.high()));
        }
        assertThat(allocatingSteps).isEqualTo(3);
        assertThat(pass.finish().stream().mapToInt(CrackerColumn::size).sum()).isEqualTo(keys.length);
    }

    @Test
    void wideKeysGetFewerPiecesWhoseEstimatesAreWithinAPiece() {
        CopyPass pass = pass(150);
        pass.advance(keys.length);
        List<CrackerColumn> columns = pass.finish();
        assertThat(columns.stream().mapToInt(CrackerColumn::pieceCount).sum()).isBetween(3_000, 4_095);
        for (CrackerColumn column : columns) {
            long low = random.nextLong(column.range().low(), column.range().high() - (1L << 55));
            long high = low + random.nextLong(1L << 55);
            CountSink sink = new CountSink(low, high);
            column.select(sink);
            assertThat(sink.count()).isEqualTo(expected(low, high));
            assertThat(column.estimate(low, high)).isBetween(sink.count() - 100, sink.count() + 100);
        }
    }
}
