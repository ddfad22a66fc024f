package dev.fissure.internal.lab.workload;

import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.lab.data.Dataset;
import java.util.List;
import java.util.stream.IntStream;

/** A sequence of ranges {@code [low, high)}. On the paper's data these are values; on other data, ranks. */
public final class Ranges {
    private final int[] lows;
    private final int[] highs;

    Ranges(int[] lows, int[] highs) {
        this.lows = lows;
        this.highs = highs;
    }

    public int size() {
        return lows.length;
    }

    /** Returns the included lower bounds, without copying them. */
    public int[] lows() {
        return lows;
    }

    /** Returns the excluded upper bounds, without copying them. */
    public int[] highs() {
        return highs;
    }

    /** Returns the keys that have these ranks in {@code data}. */
    List<KeyRange> on(Dataset data) {
        return IntStream.range(0, size())
                .mapToObj(query ->
                        lows[query] < highs[query] ? data.keysOfRanks(lows[query], highs[query]) : KeyRange.EMPTY)
                .toList();
    }
}
