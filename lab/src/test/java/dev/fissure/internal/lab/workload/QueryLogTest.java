package dev.fissure.internal.lab.workload;

import static java.lang.Double.MAX_VALUE;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.lab.data.Dataset;
import dev.fissure.internal.lab.data.Distribution;
import java.util.List;
import org.junit.jupiter.api.Test;

class QueryLogTest {
    private final Dataset data = Dataset.generate(Distribution.UNIQUE, KeyWidth.BITS_32, 1000, 1);

    @Test
    void stretchesALogOverTheColumn() {
        assertThat(scaled(new double[] {-180, 0, 179.999, 90}, new double[] {-144, 0.001, 180, 45}))
                .containsExactly(new KeyRange(0, 99), new KeyRange(500, 500), new KeyRange(999, 999), KeyRange.EMPTY);
    }

    @Test
    void takesInfiniteAndHugeBounds() {
        assertThat(scaled(new double[] {NEGATIVE_INFINITY, 7}, new double[] {7, POSITIVE_INFINITY}))
                .containsExactly(new KeyRange(0, 499), new KeyRange(500, 999));
        assertThat(scaled(new double[] {-MAX_VALUE, 0}, new double[] {0, MAX_VALUE}))
                .containsExactly(new KeyRange(0, 499), new KeyRange(500, 999));
    }

    private List<KeyRange> scaled(double[] lows, double[] highs) {
        return QueryLog.scaled("log.csv", lows, highs).keyRanges(data, 100, Selectivity.TEN_ROWS, 1);
    }
}
