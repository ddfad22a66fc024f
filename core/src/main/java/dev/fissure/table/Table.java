package dev.fissure.table;

import dev.fissure.index.IndexStats;
import dev.fissure.index.Piece;
import dev.fissure.index.Strategy;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.record.RecordShape;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Rows of typed, nullable columns in memory. Each column that is filtered gets an index, which every query refines.
 *
 * <pre>{@code
 * Table stars = Table.builder("stars").column("ra", ra).column("mag", mag).build();
 * Double mean = stars.where(Filter.closedOpen("ra", 10, 11)).average("mag");
 * }</pre>
 *
 * <p>Any number of threads may query and change a table. Queries run side by side, and changes one at a time. A change
 * happens whole or not at all: if it throws, even {@link OutOfMemoryError}, the table is as it was. Changes copy only
 * the blocks of 16,384 values that they overwrite, and reach an index when a query needs their range.
 *
 * <p>An unknown column or an unsuitable value throws {@link IllegalArgumentException}. So does a change that breaks a key
 * or a NOT NULL, which a table has if it was read from a snapshot of one that was declared so in SQL. A table holds at most
 * 2,147,467,264 rows.
 */
public sealed interface Table permits StoredTable {
    /** Starts a new table, whose name appears in error messages. */
    static TableBuilder builder(String name) {
        return new TableBuilder(name);
    }

    /**
     * Builds a table with a column for each component of a record class, and a row for each record.
     *
     * <p>An enum or a {@code UUID} becomes text. A {@code BigDecimal} gets 18 digits, and the greatest scale among the
     * records. An {@code Instant}, {@code OffsetDateTime} or {@code LocalDateTime} becomes {@link ColumnType#TIMESTAMP_NANOS},
     * or {@link ColumnType#TIMESTAMP} if a value is beyond its years. An offset is applied, and not kept.
     *
     * @throws IllegalArgumentException if a component has no column type, a value does not fit, or the record's module does
     *     not open it to {@code dev.fissure.core}
     */
    static <R extends Record> Table of(String name, Class<R> type, List<? extends R> records) {
        return new RecordShape<>(type).addColumns(builder(name), records).build();
    }

    /** Returns the table's name. */
    String name();

    /** Returns the table's columns, which never change. */
    List<Column> columns();

    /** Returns the number of rows, in constant time. */
    long rowCount();

    /** Returns a query for all rows. */
    Query query();

    /** Returns a query for the rows that match a filter. */
    default Query where(Filter filter) {
        return query().where(filter);
    }

    /** Adds a row with a value for each column, in the table's order. It takes a deleted row's room if there is one. */
    default void insert(@Nullable Object... values) {
        edit(editor -> editor.insert(values));
    }

    /** Adds many rows as one change, which is faster than adding them one by one. */
    default void insertAll(Iterable<? extends List<? extends @Nullable Object>> rows) {
        edit(editor -> rows.forEach(row -> editor.insert(row.toArray())));
    }

    /**
     * Sets columns of the rows that match a filter, and returns the number of those rows. To compute new values from old
     * ones, use {@link #edit}.
     *
     * @param values the new value of each column to set, by name
     */
    long update(Filter filter, Map<String, ? extends @Nullable Object> values);

    /** Removes the rows that match a filter, and returns their number. */
    long delete(Filter filter);

    /**
     * Makes any number of changes as one. Other writers wait while {@code changes} runs, so it can query the table and
     * write what follows from the answers. All queries, its own too, see the table as it was until it returns. If it
     * throws, nothing changes.
     *
     * @throws IllegalStateException if called from within another change of this table
     * @throws java.util.concurrent.CancellationException if the thread is interrupted while it waits for its turn
     */
    void edit(Consumer<Editor> changes);

    /** Returns the statistics of each column that has an index now, by name, in the table's order. */
    Map<String, IndexStats> indexStats();

    /**
     * Returns the pieces of a column's index in order, or none if it has no index. Their bounds are in the units of
     * {@link Batch#getLong} for decimals, dates and timestamps, 0 and 1 for booleans, and internal codes for text.
     */
    List<Piece> pieces(String column);

    /** Returns the strategy of the table's indexes. */
    Strategy strategy();

    /** Changes the strategy. Unless it is the same, the indexes are dropped and form again as queries arrive. */
    void setStrategy(Strategy strategy);

    /** Returns the most bytes that the table's indexes may take together. */
    long indexBudget();

    /**
     * Sets the most bytes that the table's indexes may take together, and drops the least used ones until the rest fit.
     * A query whose index does not fit scans, and gives the same answer.
     *
     * @throws IllegalArgumentException if {@code bytes} is negative
     */
    void setIndexBudget(long bytes);

    /** Returns about how many bytes the loaded columns take, without their indexes. */
    long dataBytes();

    /** Returns about how many bytes the indexes take. */
    long indexBytes();
}
