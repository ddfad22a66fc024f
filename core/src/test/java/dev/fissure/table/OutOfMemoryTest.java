package dev.fissure.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.index.Strategy;
import dev.fissure.internal.SmallJvm;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Runs a table out of memory for real, in a JVM of its own with a small heap. */
class OutOfMemoryTest {
    @Test
    @Timeout(120)
    void aChangeThatRunsOutIsUndoneAndAQueryThatRunsOutScans() throws Exception {
        assertThat(SmallJvm.linesOf(SmallHeap.class))
                .containsExactly(
                        "no memory: 3000000 rows, 10 found",
                        "no memory: 3000000 rows, 10 found",
                        "11 found, indexes []");
    }

    static final class SmallHeap {
        private static final int ROWS = 3_000_000;

        private SmallHeap() {}

        public static void main(String[] args) {
            Iterable<Long> values = () -> LongStream.range(0, ROWS).iterator();
            Table table = Table.builder("t")
                    .column("x", ColumnType.BIGINT, values)
                    .indexBudget(0)
                    .build();
            Query firstTen = table.where(Filter.lessThan("x", 10));
            Runnable endlessInsert = () -> table.edit(editor -> {
                while (true) {
                    editor.insert(5L);
                }
            });
            Runnable updateAll = () -> table.update(Filter.all(), Map.of("x", 5L));
            for (Runnable change : new Runnable[] {endlessInsert, updateAll}) {
                try {
                    change.run();
                } catch (OutOfMemoryError e) {
                    System.out.println("no memory: " + table.rowCount() + " rows, " + firstTen.count() + " found");
                }
            }
            table.insert(5L);
            table.setIndexBudget(Long.MAX_VALUE);
            table.setStrategy(Strategy.parse("sort"));
            System.out.println(
                    firstTen.count() + " found, indexes " + table.indexStats().keySet());
        }
    }
}
