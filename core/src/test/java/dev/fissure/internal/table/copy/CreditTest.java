package dev.fissure.internal.table.copy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import org.junit.jupiter.api.Test;

class CreditTest {
    private static long toScan(int columns, double share) {
        BitSet all = new BitSet();
        all.set(0, columns);
        return Credit.toScan(new Demand(all.get(0, 1), new BitSet(), all), 1_000_000, share);
    }

    @Test
    void aScanForFewRowsCostsOneColumnHoweverManyItReads() {
        assertThat(toScan(8, 1e-6)).isLessThan(toScan(1, 1));
    }

    @Test
    void aScanThatMatchesInEveryCacheLineCostsAllItsColumns() {
        assertThat(toScan(8, 0.125)).isEqualTo(toScan(8, 1)).isGreaterThan(4 * toScan(1, 1));
    }
}
