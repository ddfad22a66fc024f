package dev.fissure.index;

import dev.fissure.internal.index.IndexOptions;
import dev.fissure.internal.index.KeyIndex;
import dev.fissure.internal.index.LeadingRange;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyType;
import dev.fissure.internal.store.ArraySource;
import dev.fissure.internal.store.KeySource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Function;

/**
 * An index over an array of numbers that builds itself as it is queried.
 *
 * <pre>{@code
 * RangeIndex index = RangeIndex.of(values);
 * long count = index.count(Range.closedOpen(10, 20));
 * int[] rows = index.rows(Range.atLeast(9.5));
 * }</pre>
 *
 * <p>Making one costs nothing. The first query costs about as much as a few scans of the array, and each query
 * reorganises a little of the index's own copy, so that later ones take microseconds. That copy grows to the size of a
 * value plus 4 bytes a row.
 *
 * <p>A row's id is its position in the array. The index never writes to the array, and <b>the caller must not
 * either</b>: change rows through {@link #insert(long)}, {@link #update(int, long)} and {@link #delete}. These take
 * about a microsecond, and are merged by the queries that need them. An index that many changes have outdated starts again
 * by itself, and one that has run out of memory scans for a while.
 *
 * <p>Any number of threads may query and change one index. Each query sees a state that existed between its start and its
 * end. Queries that have nothing to reorganise run side by side.
 */
public final class RangeIndex {
    /** Reading so many keys is as quick as searching for the end of their range. */
    private static final int FEW_ROWS = 4096;

    private final KeyType type;
    private final IndexKeeper keeper;
    private final Rows rows;

    private RangeIndex(KeyType type, KeySource source, IndexOptions options) {
        this.type = type;
        RowKeys keys = new RowKeys(source);
        keeper = new IndexKeeper(keys, options);
        rows = new Rows(type, keys, keeper);
    }

    /**
     * {@return an index with the default settings}
     *
     * @param values the array to index, which must not change afterwards
     */
    public static RangeIndex of(int[] values) {
        return builder(values).build();
    }

    /**
     * {@return an index with the default settings}
     *
     * @param values the array to index, which must not change afterwards
     */
    public static RangeIndex of(long[] values) {
        return builder(values).build();
    }

    /**
     * {@return an index with the default settings}
     *
     * @param values the array to index, which must not change afterwards
     */
    public static RangeIndex of(float[] values) {
        return builder(values).build();
    }

    /**
     * {@return an index with the default settings}
     *
     * @param values the array to index, which must not change afterwards
     */
    public static RangeIndex of(double[] values) {
        return builder(values).build();
    }

    /**
     * {@return a builder with the default settings}
     *
     * @param values the array to index, which must not change afterwards
     */
    public static Builder builder(int[] values) {
        return new Builder(KeyType.INT, ArraySource.of(values));
    }

    /**
     * {@return a builder with the default settings}
     *
     * @param values the array to index, which must not change afterwards
     */
    public static Builder builder(long[] values) {
        return new Builder(KeyType.LONG, ArraySource.of(values));
    }

    /**
     * {@return a builder with the default settings}
     *
     * @param values the array to index, which must not change afterwards
     */
    public static Builder builder(float[] values) {
        return new Builder(KeyType.FLOAT, ArraySource.of(values));
    }

    /**
     * {@return a builder with the default settings}
     *
     * @param values the array to index, which must not change afterwards
     */
    public static Builder builder(double[] values) {
        return new Builder(KeyType.DOUBLE, ArraySource.of(values));
    }

    /**
     * {@return the number of rows in a range} Beyond any reorganising, its cost does not grow with that number.
     *
     * @param range the values to match
     */
    public long count(Range range) {
        return keeper.ask(new Count(range.keys(type)));
    }

    /**
     * {@return a new array with the ids of the rows in a range, in any order}
     *
     * @param range the values to match
     */
    public int[] rows(Range range) {
        KeyRange keys = range.keys(type);
        return keeper.ask(index -> index.rows(keys));
    }

    /**
     * Adds up the values in a range, reading each. The last digits of a floating-point sum may depend on earlier queries.
     *
     * @param range the values to match
     * @return zero if there are none; a {@code Double} for floating-point values; for integers the exact sum, as a {@code
     *     Long}, or a {@code BigInteger} if it does not fit one
     */
    public Number sum(Range range) {
        KeyRange keys = range.keys(type);
        return keeper.ask(index -> {
            KeySum sum = new KeySum(type);
            index.stream(keys, sum);
            return sum.result();
        });
    }

    /**
     * {@return the least value in a range, boxed in the array's type, or nothing if there is none}
     *
     * @param range the values to match
     */
    public Optional<Number> min(Range range) {
        return extremes(range, false).least(type);
    }

    /**
     * {@return the greatest value in a range, boxed in the array's type, or nothing if there is none}
     *
     * @param range the values to match
     */
    public Optional<Number> max(Range range) {
        return extremes(range, true).greatest(type);
    }

    /** {@return the number of rows, at no cost} */
    public int size() {
        return rows.size();
    }

    /**
     * Adds a row.
     *
     * @param value its value, which is rounded to the nearest if the array is of a floating-point type
     * @return its id, which is that of a deleted row if there is one, and otherwise the next after all others
     * @throws IllegalArgumentException if the array is an {@code int[]} and the value does not fit
     */
    public int insert(long value) {
        return rows.insert(value);
    }

    /**
     * Adds a row, as {@link #insert(long)} does.
     *
     * @param value its value, which is rounded to the nearest if the array is a {@code float[]}
     * @return its id
     * @throws IllegalArgumentException if the array's type cannot hold the value, such as 6.5 in an {@code int[]}
     */
    public int insert(double value) {
        return rows.insert(value);
    }

    /**
     * Changes a row's value.
     *
     * @param row its id, which stays the same
     * @param value the new value, taken as by {@link #insert(long)}
     * @throws IllegalArgumentException if there is no such row, or the value does not fit
     */
    public void update(int row, long value) {
        rows.update(row, value);
    }

    /**
     * Changes a row's value.
     *
     * @param row its id, which stays the same
     * @param value the new value, taken as by {@link #insert(double)}
     * @throws IllegalArgumentException if there is no such row, or the value does not fit
     */
    public void update(int row, double value) {
        rows.update(row, value);
    }

    /**
     * Removes a row. The other rows keep their ids.
     *
     * @param row its id
     * @throws IllegalArgumentException if there is no such row
     */
    public void delete(int row) {
        rows.delete(row);
    }

    /** {@return the index's figures, at little cost} */
    public IndexStats stats() {
        long bytes = rows.bytes();
        return keeper.look(keeper.current(), index -> index.stats(bytes));
    }

    /**
     * {@return the pieces that the values are divided into, in order of value} It takes time for each piece, and a scan of
     * the array while part of it has not been copied; each range of values that has not is one piece.
     */
    public List<Piece> pieces() {
        return keeper.look(keeper.current(), index -> index.pieces(type));
    }

    /** Reads the rows at one end of the range. Only if a change has just emptied that end does it read them all. */
    private KeyExtremes extremes(Range range, boolean greatest) {
        KeyRange keys = range.keys(type);
        return keeper.ask(index -> {
            KeyExtremes extremes = new KeyExtremes();
            LeadingRange leading = index.estimate(keys) > FEW_ROWS ? index.leading(keys, 1, greatest) : null;
            if (leading != null) {
                index.stream(leading.keys(), extremes);
            }
            if (extremes.least(type).isEmpty()) {
                index.stream(keys, extremes);
            }
            return extremes;
        });
    }

    /** Not a lambda, because a JVM's first takes as long as a scan of a large column. */
    private record Count(KeyRange keys) implements Function<KeyIndex, Long> {
        @Override
        public Long apply(KeyIndex index) {
            return index.count(keys);
        }
    }

    /** The settings of a new index. It is for one thread, and can build many indexes. */
    public static final class Builder {
        private final KeyType type;
        private final KeySource source;
        private IndexOptions options = IndexOptions.defaults();

        private Builder(KeyType type, KeySource source) {
            this.type = type;
            this.source = source;
        }

        /**
         * Sets how the index reorganises itself.
         *
         * @param strategy {@link Strategy#AUTO} by default
         * @return this builder
         */
        public Builder strategy(Strategy strategy) {
            options = new IndexOptions(
                    Objects.requireNonNull(strategy, "strategy"),
                    options.threads(),
                    options.executor(),
                    options.seed());
            return this;
        }

        /**
         * Sets the most threads that {@code auto} uses for one query, the caller's included. With 1, no other thread is
         * started or used. The paper's strategies always use one.
         *
         * @param threads from 1 to 1024; by default the number of processors, up to 8
         * @return this builder
         * @throws IllegalArgumentException if the number is outside that range
         */
        public Builder threads(int threads) {
            options = new IndexOptions(options.strategy(), threads, options.executor(), options.seed());
            return this;
        }

        /**
         * Sets where the other threads come from. A query never waits for a busy pool, but does the work itself.
         *
         * @param executor the common fork-join pool by default
         * @return this builder
         */
        public Builder executor(Executor executor) {
            options = new IndexOptions(
                    options.strategy(),
                    options.threads(),
                    Objects.requireNonNull(executor, "executor"),
                    options.seed());
            return this;
        }

        /**
         * Sets the seed of the index's random choices. With one thread, the same seed and calls give
         * the same pieces, rows touched and order of rows.
         *
         * @param seed a random number by default
         * @return this builder
         */
        public Builder seed(long seed) {
            options = new IndexOptions(options.strategy(), options.threads(), options.executor(), seed);
            return this;
        }

        /** {@return a new index, which has not read the array yet} */
        public RangeIndex build() {
            return new RangeIndex(type, source, options);
        }
    }
}
