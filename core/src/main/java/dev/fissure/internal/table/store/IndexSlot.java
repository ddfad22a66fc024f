package dev.fissure.internal.table.store;

import dev.fissure.internal.index.Account;
import dev.fissure.internal.index.KeyIndex;
import dev.fissure.internal.table.budget.Tenant;
import org.jspecify.annotations.Nullable;

/** What a table knows about the index of one column, whether or not there is one now. */
final class IndexSlot extends Tenant {

    /** The sampler keeps old chunks alive, one for each changed row at worst. */
    private static final int MAX_STALE_ROWS = 32;

    volatile @Nullable KeyIndex index;

    /** An index in a file, which matches the column for as long as it is set. */
    volatile @Nullable IndexLoader saved;

    /** An index that is only ever asked for estimates, which it takes from a sample. It is not told of changes. */
    volatile @Nullable KeyIndex sampler;

    /** Rows changed since the sampler was made. */
    private long staleness;

    /** It outlives each index, but not a change of strategy. */
    volatile Account account = new Account();

    /** How often the column's order was asked for, up to the number that is worth an index. Races do no harm. */
    int orderQuestions;

    void ageSampler(long changedRows) {
        staleness += changedRows;
        if (staleness >= MAX_STALE_ROWS) {
            sampler = null;
            staleness = 0;
        }
    }

    @Override
    public void drop() {
        index = null;
        charge = 0;
    }
}
