package dev.fissure.index;

import dev.fissure.internal.index.Account;
import dev.fissure.internal.index.IndexOptions;
import dev.fissure.internal.index.KeyIndex;
import dev.fissure.internal.index.TornIndexException;
import dev.fissure.internal.store.Costs;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;

/**
 * Keeps a {@link RangeIndex} supplied with an index that is worth having. It starts again from the present rows when the
 * index is stale, and scans for a while when the index costs more than it saves or has run out of memory.
 */
final class IndexKeeper {
    private static final int CHANGES_A_SETTLEMENT = 64;

    private final IndexOptions options;
    private final boolean scanOnly;
    private final RowKeys keys;
    private final Account account = new Account();
    private volatile KeyIndex index;
    private int changes;

    /** The monitor of {@code keys} guards them, and every replacement of the index. */
    IndexKeeper(RowKeys keys, IndexOptions options) {
        this.keys = keys;
        this.options = options;
        index = new KeyIndex(keys.freeze(), options);
        scanOnly = index.isScan();
    }

    KeyIndex current() {
        return index;
    }

    /** Asks the index, and a scan if the index runs out of memory. */
    <T> T ask(Function<KeyIndex, T> question) {
        KeyIndex asked = index;
        if (account.isAside()) {
            account.returnsAfterScan(asked.source().rowLimit());
        } else {
            account.countQuestion();
        }
        return look(upToDate(asked), question);
    }

    /** Does as {@link #ask} for what is not a query. */
    <T> T look(KeyIndex asked, Function<KeyIndex, T> question) {
        try {
            return question.apply(asked);
        } catch (OutOfMemoryError | TornIndexException failed) {
            return question.apply(giveUp(asked));
        }
    }

    /**
     * Tells the index of a change to a row, given the row's old key, and returns the page on which the caller must then
     * make it. The caller holds the monitor of the rows.
     */
    RowKeys.Page change(int row, ObjLongConsumer<KeyIndex> change) {

        if (++changes % CHANGES_A_SETTLEMENT == 0) {
            // A scan has pending updates too, so only merging them counts against the index.
            long cost = index.takeCost();
            if (account.isAside()) {
                account.settleAside(keys.limit(), (long) CHANGES_A_SETTLEMENT * Costs.MERGE_STEP);
            } else if (options.strategy().equals(Strategy.AUTO)) {
                account.settle(keys.limit(), cost);
            }
        }
        KeyIndex told = upToDate(index);
        try {
            return tell(told, row, change);
        } catch (OutOfMemoryError | TornIndexException failed) {
            return tell(giveUp(told), row, change);
        }
    }

    private RowKeys.Page tell(KeyIndex told, int row, ObjLongConsumer<KeyIndex> change) {
        RowKeys.Page page = keys.pageOf(row);
        change.accept(told, page.key(row));
        return page;
    }

    private KeyIndex upToDate(KeyIndex known) {
        return known.isStale() || known.isScan() != (scanOnly || account.isAside()) ? restart(known) : known;
    }

    private KeyIndex giveUp(KeyIndex failed) {
        account.stepAside();
        return restart(failed);
    }

    private KeyIndex restart(KeyIndex old) {
        synchronized (keys) {
            if (index.equals(old)) {
                if (old.isScan()) {
                    old.takeCost();
                }
                Strategy strategy = account.isAside() ? Strategy.parse("scan") : options.strategy();
                index = old.restarted(
                        keys.freeze(),
                        new IndexOptions(strategy, options.threads(), options.executor(), options.seed()));
            }
            return index;
        }
    }
}
