package dev.fissure.internal.lab.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DistributionTest {
    private static final int ROWS = 20_000;

    @ParameterizedTest
    @EnumSource
    void aSeedGivesTheSameValuesAtBothWidths(Distribution distribution) {
        long[] values = distribution.longs(ROWS, 7);

        assertThat(values).isEqualTo(values(distribution).asLongStream().toArray());
        assertThat(Arrays.stream(values).allMatch(value -> value >= 0 && value < ROWS))
                .isTrue();
    }

    @Test
    void uniqueIsAShuffleOfSorted() {
        int[] ascending = IntStream.range(0, ROWS).toArray();

        assertThat(values(Distribution.SORTED).toArray()).isEqualTo(ascending);
        assertThat(values(Distribution.UNIQUE).sorted().toArray()).isEqualTo(ascending);
        assertThat(values(Distribution.UNIQUE)
                        .limit(ROWS / 2)
                        .filter(value -> value < ROWS / 2)
                        .count())
                .isBetween(4_800L, 5_200L);
    }

    @Test
    void theOthersRepeatValuesAsTheirNamesSay() {
        assertThat(values(Distribution.FEW_DISTINCT).distinct().count()).isEqualTo(100);
        assertThat(values(Distribution.UNIFORM).distinct().count()).isBetween(12_300L, 13_000L);
        assertThat(values(Distribution.SKEWED)
                        .filter(value -> value < ROWS / 16)
                        .count())
                .isBetween(9_700L, 10_300L);
    }

    private static IntStream values(Distribution distribution) {
        return Arrays.stream(distribution.ints(ROWS, 7));
    }
}
