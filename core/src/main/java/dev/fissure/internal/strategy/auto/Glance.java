package dev.fissure.internal.strategy.auto;

import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.store.KeySource;
import org.jspecify.annotations.Nullable;

/** A look at a few short runs of rows, which costs nothing even in a new JVM. */
final class Glance implements KeySource.BlockVisitor {
    private static final int RUNS = 8;
    private static final int RUN_ROWS = 64;

    private long least = Long.MAX_VALUE;
    private long greatest = Long.MIN_VALUE;

    private Glance() {}

    /** Returns whether the keys of all the runs overlap, as they do in a source of no order. */
    static boolean findsNoOrder(KeySource source) {
        KeyRange common = KeyRange.all(source.width());
        for (int run = 0; run < RUNS; run++) {
            Glance glance = new Glance();
            int start = source.rowLimit() / RUNS * run;
            source.read(start, Math.min(source.rowLimit(), start + RUN_ROWS), glance);
            common = common.intersect(new KeyRange(glance.least, glance.greatest));
        }
        return !common.isEmpty();
    }

    /** The keys of absent rows can at worst change when the source is sampled. */
    @Override
    public void visit(KeyArray keys, int from, int to, int firstRow, long @Nullable [] absent) {
        least = Math.min(least, keys.min(from, to));
        greatest = Math.max(greatest, keys.max(from, to));
    }
}
