package dev.fissure.internal.table.store;

import dev.fissure.index.Strategy;
import dev.fissure.internal.index.Account;
import dev.fissure.internal.index.IndexOptions;
import dev.fissure.internal.index.KeyIndex;
import dev.fissure.internal.index.TornIndexException;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.store.Costs;
import dev.fissure.internal.table.budget.IndexBudget;
import dev.fissure.internal.table.column.Changes;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.column.Values;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The indexes of one table. They are only ever a shortcut: any of them can be dropped at any time, and is when it does
 * not fit the budget or the heap, or costs more than it saves. Methods that take a snapshot must run within {@link TableStore#read}.
 */
public final class TableIndexes {
    private static final Strategy SCAN = Strategy.parse("scan");
    /** A column's extremes and top rows are scanned for until they have been asked for this often. */
    private static final int ORDER_QUESTIONS_FOR_AN_INDEX = 4;

    private final IndexSlot[] slots;
    private final IndexBudget budget;
    private volatile IndexOptions options = IndexOptions.defaults();
    private volatile boolean scanOnly;

    TableIndexes(int columns, IndexBudget budget) {
        slots = new IndexSlot[columns];
        Arrays.setAll(slots, column -> new IndexSlot());
        this.budget = budget;
    }

    public static long defaultBudget() {
        return Runtime.getRuntime().maxMemory() / 3;
    }

    public static long checkBudget(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("The index budget cannot be negative, but is " + bytes + ".");
        }
        return bytes;
    }

    public long budget() {
        return budget.limit();
    }

    public void setBudget(long bytes) {
        budget.setLimit(checkBudget(bytes));
    }

    public IndexOptions options() {
        return options;
    }

    /** Drops the indexes if the options differ. Saved ones suit any strategy, and stay. */
    public void setOptions(IndexOptions newOptions) {
        synchronized (budget) {
            if (!newOptions.equals(options)) {
                options = newOptions;
                scanOnly = newOptions.strategy().equals(SCAN);
                dropAll();
                for (IndexSlot slot : slots) {
                    slot.account = new Account();
                }
            }
        }
    }

    public boolean isScanOnly() {
        return scanOnly;
    }

    public @Nullable KeyIndex existing(int column) {
        return slots[column].index;
    }

    /** Returns whether a query may use the column's index, or must scan. A query that wants the index asks once. */
    public boolean offers(Snapshot snapshot, int column) {
        Account account = slots[column].account;
        return !account.isAside() || account.returnsAfterScan(snapshot.rowLimit());
    }

    /** Returns whether the column has an index, or its order has been asked for often enough to make one. */
    public boolean knowsOrder(int column) {
        IndexSlot slot = slots[column];
        if (slot.orderQuestions < ORDER_QUESTIONS_FOR_AN_INDEX) {
            slot.orderQuestions++;
        }
        return slot.index != null || slot.saved != null || slot.orderQuestions >= ORDER_QUESTIONS_FOR_AN_INDEX;
    }

    /** Opens a column's saved index if it has one, so that its figures can be shown. */
    public void openSaved(Snapshot snapshot, int column) {
        if (slots[column].saved != null) {
            open(snapshot, column);
        }
    }

    public boolean has(int column) {
        return slots[column].index != null || slots[column].saved != null;
    }

    public void setSaved(int column, @Nullable IndexLoader loader) {
        slots[column].saved = loader;
    }

    /** Returns a copy of all that a column's index has learnt, or null if there is none or no memory for the copy. */
    public @Nullable IndexLoader save(int column) {
        IndexSlot slot = slots[column];
        IndexLoader saved = slot.saved;
        KeyIndex index = slot.index;
        if (index == null) {
            return saved;
        }
        var image = guarded(slot, index, KeyIndex::save);
        return image == null ? null : () -> image;
    }

    /** Estimates the rows in a range from the index's pieces, or from a sample if the column has no index. */
    public long estimate(Snapshot snapshot, int column, KeyRange range) {
        IndexSlot slot = slots[column];
        KeyIndex index = slot.saved == null ? slot.index : open(snapshot, column);
        Long estimate = index == null ? null : guarded(slot, index, each -> each.estimate(range));
        if (estimate != null) {
            return estimate;
        }
        KeyIndex sampler = slot.sampler;
        if (sampler == null) {
            sampler = new KeyIndex(new ColumnSource(snapshot.column(column), snapshot.deleted()), options);
            slot.sampler = sampler;
        }
        return sampler.estimate(range);
    }

    /** Puts a question to a column's index, which is made if need be. Returns null if the caller must scan instead. */
    public <T> @Nullable T ask(Snapshot snapshot, int column, Function<KeyIndex, T> question) {
        IndexSlot slot = slots[column];
        slot.countUse();
        KeyIndex index = slot.index;
        if (index == null) {
            index = open(snapshot, column);
        } else if (index.isStale()) {
            index = restart(slot, index, snapshot, column);
        }
        if (index == null) {
            return null;
        }
        slot.account.countQuestion();
        return guarded(slot, index, question);
    }

    /** Opens the saved indexes of the columns that an edit changes, while they still match them. */
    void prepare(Snapshot before, Changes changes) {
        for (int column = 0; column < slots.length; column++) {
            if (slots[column].saved != null && changes.count(column) > 0) {
                open(before, column);
            }
        }
    }

    /** Hands an edit to the indexes as pending updates. If it throws, no index is left that knows of the edit. */
    void apply(Snapshot before, Snapshot after, Changes changes) {
        boolean done = false;
        try {
            for (int column = 0; column < slots.length; column++) {
                if (changes.count(column) > 0) {
                    applyToColumn(before, after, column, changes);
                }
            }
            done = true;
        } finally {
            if (!done) {
                dropAll();
            }
        }
    }

    private void applyToColumn(Snapshot before, Snapshot after, int column, Changes changes) {
        IndexSlot slot = slots[column];
        slot.saved = null;
        long count = changes.count(column);
        slot.ageSampler(count);
        if (slot.account.isAside()) {
            slot.account.settleAside(after.rowLimit(), count * (Costs.QUEUED_CHANGE + Costs.MERGE_STEP));
        }
        KeyIndex index = slot.index;
        if (index == null && slot.sampler == null) {
            return;
        }
        boolean recoded =
                !before.column(column).dictionary().equals(after.column(column).dictionary());
        if (recoded) {
            slot.sampler = null;
        }
        if (index != null) {
            guarded(slot, index, unused -> {
                long cost = count * Costs.QUEUED_CHANGE;
                boolean queues = !recoded && !index.isStale() && cost <= index.restartCost();
                if (options.strategy().equals(Strategy.AUTO)) {
                    slot.account.settle(after.rowLimit(), index.takeCost() + (queues ? cost : 0));
                }
                if (slot.account.isAside()) {
                    slot.drop();
                } else if (!queues
                        || queueChanges(index, before, after, column, changes.rows(column))
                                .isStale()) {
                    restart(slot, index, after, column);
                }
                return index;
            });
        }
    }

    /** Replaces an index by one that has learnt nothing, unless it has been replaced or dropped meanwhile. */
    private @Nullable KeyIndex restart(IndexSlot slot, KeyIndex old, Snapshot snapshot, int column) {
        synchronized (budget) {
            if (old.equals(slot.index)) {
                slot.index = old.restarted(new ColumnSource(snapshot.column(column), snapshot.deleted()), options);
                budget.grow(slot, fullSize(snapshot, column));
            }
            return slot.index;
        }
    }

    private static long fullSize(Snapshot snapshot, int column) {
        KeyWidth width =
                Values.keyType(snapshot.schema().columns().get(column).type()).width();
        return Math.max(1, (long) snapshot.rowCount() * width.entryBytes());
    }

    private static KeyIndex queueChanges(KeyIndex index, Snapshot before, Snapshot after, int column, RowList rows) {
        ColumnData old = before.column(column);
        ColumnData now = after.column(column);
        for (int at = 0; at < rows.size(); at++) {
            int row = rows.array()[at];
            boolean wasIndexed = before.hasRow(row) && !old.isNull(row);
            boolean isIndexed = after.hasRow(row) && !now.isNull(row);
            if (wasIndexed && isIndexed) {
                if (old.key(row) != now.key(row)) {
                    index.update(old.key(row), now.key(row), row);
                }
            } else if (wasIndexed) {
                index.delete(old.key(row), row);
            } else if (isIndexed) {
                index.insert(now.key(row), row);
            }
        }
        return index;
    }

    private <T> @Nullable T guarded(IndexSlot slot, KeyIndex index, Function<KeyIndex, T> action) {
        boolean sound = false;
        try {
            T result = action.apply(index);
            sound = true;
            long bytes = index.memoryBytes();
            if (bytes > slot.charge && index.equals(slot.index)) {
                budget.grow(slot, bytes);
            }
            return result;
        } catch (OutOfMemoryError | TornIndexException e) {
            sound = false;
            slot.account.stepAside();
            return null;
        } finally {
            if (!sound) {
                slot.drop();
            }
        }
    }

    private @Nullable KeyIndex open(Snapshot snapshot, int column) {
        IndexSlot slot = slots[column];
        synchronized (budget) {
            if (slot.index != null || scanOnly) {
                return slot.index;
            }
            if (!slot.account.isAside() && budget.admit(slot, fullSize(snapshot, column))) {
                create(slot, snapshot, column);
            }
            return slot.index;
        }
    }

    private void create(IndexSlot slot, Snapshot snapshot, int column) {
        IndexLoader saved = slot.saved;
        try {
            ColumnSource source = new ColumnSource(snapshot.column(column), snapshot.deleted());
            slot.index =
                    saved == null ? new KeyIndex(source, options) : KeyIndex.restore(source, options, saved.load());
            slot.sampler = null;
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        } catch (OutOfMemoryError e) {
            slot.account.stepAside();
        } finally {
            // A saved index that cannot be read is reported once. Later queries build a new one.
            slot.saved = null;
            if (slot.index == null) {
                slot.drop();
            }
        }
    }

    private void dropAll() {
        for (IndexSlot slot : slots) {
            slot.drop();
        }
    }
}
