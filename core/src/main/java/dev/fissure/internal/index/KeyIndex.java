package dev.fissure.internal.index;

import dev.fissure.index.IndexStats;
import dev.fissure.index.Piece;
import dev.fissure.internal.concurrent.ReadMostlyLock;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyType;
import dev.fissure.internal.store.Column;
import dev.fissure.internal.store.Costs;
import dev.fissure.internal.store.CountSink;
import dev.fissure.internal.store.Effort;
import dev.fissure.internal.store.EntryVisitor;
import dev.fissure.internal.store.IndexImage;
import dev.fissure.internal.store.KeySource;
import dev.fissure.internal.store.PendingUpdates;
import dev.fissure.internal.store.Sink;
import dev.fissure.internal.store.VisitSink;
import dev.fissure.internal.strategy.Context;
import dev.fissure.internal.strategy.Cracker;
import dev.fissure.internal.strategy.StrategyKind;
import dev.fissure.internal.strategy.StrategySpec;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A range index over keys: a strategy, the updates that wait for it, and the lock that lets threads share them.
 *
 * <p>A query first tries to answer under the read lock, which succeeds when it has nothing to crack or merge. Otherwise
 * it takes the write lock. Either way it sees one state, and the result leaves the index before the lock is released.
 *
 * <p>Its source never changes. Its owner knows the present rows, and so replaces it once it {@linkplain #isStale is stale}.
 */
public final class KeyIndex {
    private static final long UNKNOWN = -1;

    /** A column that has grown by this much, and to twice its size, may suit another layout. */
    private static final int LEAST_OUTGROWING_ROWS = 1 << 16;

    /** Making a zone map costs about as much as this many scans. */
    private static final int SCANS_FOR_A_START = 4;

    private static final long LEAST_RESTART_COST = 1 << 23;

    private final KeySource source;
    private final KeyRange allKeys;
    private final StrategyKind kind;
    private final Cracker cracker;
    private final Survey survey;
    private final Effort effort;
    private final LongAdder queries;
    private final PendingUpdates pending = new PendingUpdates();
    private final Backlog backlog;
    private final ReadMostlyLock lock = new ReadMostlyLock();

    /** A table asks for the size after each query, and only a writer can change it. */
    private volatile long knownBytes = UNKNOWN;

    /** Reads and copies nothing before the first query. */
    public KeyIndex(KeySource source, IndexOptions options) {
        this(source, options, new Effort(), new LongAdder());
    }

    private KeyIndex(KeySource source, IndexOptions options, Effort effort, LongAdder queries) {
        this.source = source;
        this.effort = effort;
        this.queries = queries;
        allKeys = KeyRange.all(source.width());
        Context context = new Context(source, new SplittableRandom(options.seed()), options.workers(), effort);
        StrategySpec spec = StrategySpec.parse(options.strategy().toString());
        kind = spec.kind();
        cracker = spec.create(context);
        survey = new Survey(source, cracker, pending);
        backlog = new Backlog(pending, source.rowLimit());
    }

    /** Returns an index of the present rows that has learnt nothing, and goes on with this one's running totals. */
    public KeyIndex restarted(KeySource present, IndexOptions options) {
        return new KeyIndex(present, options, effort, queries);
    }

    /** Returns an index that starts from an image of the same rows, under any strategy. It takes over the arrays. */
    public static KeyIndex restore(KeySource source, IndexOptions options, IndexImage image) {
        KeyIndex index = new KeyIndex(source, options);
        index.cracker.restore(image);
        return index;
    }

    public long count(KeyRange range) {
        queries.increment();
        return countKeys(range.intersect(allKeys));
    }

    /**
     * Returns a start of the range, or an end if {@code descending}, with at least the rows that are wanted and not many
     * more. Returns null if there are fewer, or if it takes more than a scan or so to find out.
     */
    public @Nullable LeadingRange leading(KeyRange range, long wanted, boolean descending) {
        KeyRange keys = range.intersect(allKeys);
        if (keys.isEmpty() || isScan()) {
            return null;
        }
        long most = effort.touched() + backlog.rows() / 2;
        return LeadingRange.find(
                keys,
                wanted,
                descending,
                survey.sortedSample(),
                part -> effort.touched() > most ? -1 : countKeys(part));
    }

    /** Returns a copy of the matches' row ids, in no order. */
    public int[] rows(KeyRange range) {
        RowCollector rows = new RowCollector();
        stream(range, rows);
        return rows.toArray();
    }

    /**
     * Shows the result as the paper has it: views of the cracker column, and copies of what the strategy must
     * materialise. What the visitor was shown stays as it is until the index's next call.
     */
    public void visit(KeyRange range, EntryVisitor visitor) {
        queries.increment();
        answer(visiting(range, visitor, true));
    }

    /** Shows the result in little memory. What the visitor is shown is valid only until it returns. */
    public void stream(KeyRange range, EntryVisitor visitor) {
        queries.increment();
        answer(visiting(range, visitor, false));
    }

    /** Returns about how many rows are in the range, without cracking. */
    public long estimate(KeyRange range) {
        KeyRange keys = range.intersect(allKeys);
        return keys.isEmpty() ? 0 : reading(() -> survey.estimate(keys));
    }

    /** Adds an entry that the index does not hold. */
    public void insert(long key, int row) {
        changing(1, () -> pending.insert(key, row));
    }

    /** Removes an entry that the index holds. */
    public void delete(long key, int row) {
        changing(-1, () -> pending.delete(key, row));
    }

    /** Changes a row's key. No query sees the row twice, or not at all. */
    public void update(long oldKey, long newKey, int row) {
        changing(0, () -> pending.update(oldKey, newKey, row));
    }

    public KeySource source() {
        return source;
    }

    public boolean isScan() {
        return kind == StrategyKind.SCAN;
    }

    /** Returns whether its source is so far from its rows that starting again is cheaper than going on. */
    public boolean isStale() {
        return backlog.isStale();
    }

    /** Returns about what learning again all that it has would cost, in the unit of {@link Costs}. */
    public long restartCost() {
        long copied = reading(cracker::bytes) / source.width().entryBytes();
        return Math.max(LEAST_RESTART_COST, SCANS_FOR_A_START * backlog.rows() + 2 * Costs.COPIED_ROW * copied);
    }

    /** Returns what its work has cost since the last call, in the unit of {@link Costs}. */
    public long takeCost() {
        return effort.takeCost();
    }

    public IndexStats stats() {
        return stats(0);
    }

    /** Returns the figures, with the bytes that the index's owner holds on its behalf. */
    public IndexStats stats(long ownerBytes) {
        return reading(() -> new Stats(
                survey.pieceCount(),
                survey.bytes() + ownerBytes,
                pending.size() - pending.fillers(),
                queries.sum(),
                effort.touched(),
                effort.swaps()));
    }

    public long rowsTouched() {
        return effort.touched();
    }

    public long swaps() {
        return effort.swaps();
    }

    public long memoryBytes() {
        long known = knownBytes;
        return known != UNKNOWN ? known : reading(() -> knownBytes = survey.bytes());
    }

    public List<Piece> pieces(KeyType type) {
        return reading(() -> survey.pieces(type));
    }

    /** Returns a copy of what the index has learnt, true of its rows as they are now. */
    public IndexImage save() {
        lock.lockWrite();
        try {
            requireWhole();
            mergeAll(KeyRange.EMPTY);
            return new IndexImage(
                    cracker.columns(allKeys.low(), allKeys.high()).stream()
                            .map(Column::save)
                            .toList(),
                    cracker.readsInPlace());
        } finally {
            unlockWrite();
        }
    }

    /** Returns the strategy at work, so that tests can check its invariants. */
    Cracker cracker() {
        return cracker;
    }

    private VisitSink visiting(KeyRange range, EntryVisitor visitor, boolean keep) {
        KeyRange keys = range.intersect(allKeys);
        return new VisitSink(source.width(), keys.low(), keys.high(), visitor, keep);
    }

    private long countKeys(KeyRange keys) {
        CountSink sink = new CountSink(keys.low(), keys.high());
        answer(sink);
        return sink.count();
    }

    private void answer(Sink sink) {
        if (sink.low() > sink.high() || answerIfSettled(sink)) {
            return;
        }
        lock.lockWrite();
        try {
            requireWhole();
            if (backlog.isDue() || backlog.hasCostlyCorrections()) {
                mergeAll(sink.range());
            }
            if (pending.anyIn(sink.low(), sink.high()) && cracker.mergesFor(sink)) {
                merge(sink.range());
            }
            pending.hideDeletes(sink);
            cracker.select(sink);
            finish(sink);
        } finally {
            unlockWrite();
        }
    }

    private boolean answerIfSettled(Sink sink) {
        int ticket = lock.lockRead();
        try {
            requireWhole();
            if (pending.anyIn(sink.low(), sink.high())) {
                if (cracker.mergesFor(sink) || backlog.hasCostlyCorrections()) {
                    return false;
                }
                pending.hideDeletes(sink);
            }
            boolean settled = cracker.selectIfSettled(sink);
            if (settled) {
                finish(sink);
            }
            return settled;
        } finally {
            lock.unlockRead(ticket);
        }
    }

    private void finish(Sink sink) {
        long corrections = pending.finish(sink);
        if (corrections > 0) {
            backlog.chargeCorrections(corrections);
            effort.charge(corrections);
        }
    }

    private void changing(int growth, Runnable change) {
        lock.lockWrite();
        try {
            requireWhole();
            if (backlog.isDue()) {
                mergeAll(KeyRange.EMPTY);
            }
            change.run();
            backlog.setRows(backlog.rows() + growth);
            if (kind == StrategyKind.AUTO && backlog.rows() > 2L * source.rowLimit() + LEAST_OUTGROWING_ROWS) {
                backlog.markStale();
            }
        } finally {
            unlockWrite();
        }
    }

    private void mergeAll(KeyRange query) {
        merge(allKeys);
        backlog.noteFullMerge(query);
    }

    private void merge(KeyRange keys) {
        long before = pending.mergeWork();
        cracker.merge(pending, keys.low(), keys.high());
        effort.charge(Costs.MERGE_STEP * (pending.mergeWork() - before));
    }

    private void unlockWrite() {
        knownBytes = UNKNOWN;
        lock.unlockWrite();
    }

    private <T> T reading(Supplier<T> read) {
        int ticket = lock.lockRead();
        try {
            requireWhole();
            return read.get();
        } finally {
            lock.unlockRead(ticket);
        }
    }

    private void requireWhole() {
        if (pending.isTorn()) {
            throw new TornIndexException();
        }
    }

    private record Stats(int pieces, long memoryBytes, long pendingUpdates, long queries, long rowsTouched, long swaps)
            implements IndexStats {}
}
