package dev.fissure.internal.table.store;

import dev.fissure.internal.index.Account;
import dev.fissure.internal.index.KeyIndex;
import org.jspecify.annotations.Nullable;

/** What a table knows about the index of one column, whether or not there is one now. */
final class IndexSlot {
    /** The count saturates, so that old fame fades soon, and threads that share a busy index write nothing here. */
    private static final int MAX_USES = 16;

    /** The sampler keeps old chunks alive, one for each changed row at worst. */
    private static final int MAX_STALE_ROWS = 32;

    volatile @Nullable KeyIndex index;

    /** An index in a file, which matches the column for as long as it is set. */
    volatile @Nullable IndexLoader saved;

    /** An index that is only ever asked for estimates, which it takes from a sample. It is not told of changes. */
    volatile @Nullable KeyIndex sampler;

    /** The bytes of the budget that the index holds, which it may not have allocated yet. */
    volatile long charge;

    /** Rows changed since the sampler was made. */
    private long staleness;

    /** It outlives each index, but not a change of strategy. */
    volatile Account account = new Account();

    /** How often the column's order was asked for, up to the number that is worth an index. Races do no harm. */
    int orderQuestions;

    /** How often queries wanted the index lately. Races may lose a count, which does no harm. */
    int uses;

    void countUse() {
        if (uses < MAX_USES) {
            uses++;
        }
    }

    void ageSampler(long changedRows) {
        staleness += changedRows;
        if (staleness >= MAX_STALE_ROWS) {
            sampler = null;
            staleness = 0;
        }
    }

    void drop() {
        index = null;
        charge = 0;
    }
}
