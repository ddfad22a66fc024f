package dev.fissure.table;

import dev.fissure.index.Strategy;
import dev.fissure.internal.index.IndexOptions;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.column.ColumnBuilder;
import dev.fissure.internal.table.column.ColumnHandle;
import dev.fissure.internal.table.store.TableIndexes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds one {@link Table}, column by column, row by row, or first one and then the other. Values are copied at once,
 * in time linear in their number. A builder is not thread-safe.
 *
 * <p>A method that is given an unsuitable value throws {@link IllegalArgumentException} and has then added nothing.
 */
public final class TableBuilder {
    private final String name;
    private final List<ColumnBuilder> columns = new ArrayList<>();
    private IndexOptions options = IndexOptions.defaults();
    private long indexBudget = TableIndexes.defaultBudget();

    TableBuilder(String name) {
        this.name = Objects.requireNonNull(name, "name");
    }

    /** Adds a column with no values, to be filled by {@link #row} or left empty. */
    public TableBuilder column(String name, ColumnType type) {
        return column(name, type, List.of());
    }

    /** Adds a column of any type from boxed values, among which null is NULL. */
    public TableBuilder column(String name, ColumnType type, Iterable<? extends @Nullable Object> values) {
        return add(name, type, column -> values.forEach(column::append));
    }

    /** Adds a BOOLEAN column. */
    public TableBuilder column(String name, boolean[] values) {
        return add(name, ColumnType.BOOLEAN, column -> {
            for (boolean value : values) {
                column.appendBoolean(value);
            }
        });
    }

    /** Adds an INTEGER column. */
    public TableBuilder column(String name, int[] values) {
        return add(name, ColumnType.INTEGER, column -> column.appendInts(values, 0, values.length));
    }

    /** Adds a BIGINT column. */
    public TableBuilder column(String name, long[] values) {
        return add(name, ColumnType.BIGINT, column -> column.appendLongs(values, 0, values.length));
    }

    /** Adds a REAL column. */
    public TableBuilder column(String name, float[] values) {
        return add(name, ColumnType.REAL, column -> column.appendFloats(values, 0, values.length));
    }

    /** Adds a DOUBLE column. */
    public TableBuilder column(String name, double[] values) {
        return add(name, ColumnType.DOUBLE, column -> column.appendDoubles(values, 0, values.length));
    }

    /** Adds a TEXT column, in which null is NULL. */
    public TableBuilder column(String name, @Nullable String[] values) {
        return column(name, ColumnType.TEXT, Arrays.<@Nullable String>asList(values));
    }

    /** Adds a row with a value for each column added so far, in their order. */
    public TableBuilder row(@Nullable Object... values) {
        ColumnBuilder.appendRow(name, columns, values);
        return this;
    }

    /** Sets the strategy of the indexes. The default is {@link Strategy#AUTO}. */
    public TableBuilder strategy(Strategy strategy) {
        Objects.requireNonNull(strategy, "strategy");
        options = new IndexOptions(strategy, options.threads(), options.executor(), options.seed());
        return this;
    }

    /** Sets how many threads one query may use, from 1 to 1,024. The default is the processors, up to 8. */
    public TableBuilder threads(int threads) {
        options = new IndexOptions(options.strategy(), threads, options.executor(), options.seed());
        return this;
    }

    /** Sets where queries run the work that they hand to other threads. The default is the common pool. */
    public TableBuilder executor(Executor executor) {
        Objects.requireNonNull(executor, "executor");
        options = new IndexOptions(options.strategy(), options.threads(), executor, options.seed());
        return this;
    }

    /** Sets the seed of the indexes' random choices. With one thread, a seeded run repeats exactly. */
    public TableBuilder seed(long seed) {
        options = new IndexOptions(options.strategy(), options.threads(), options.executor(), seed);
        return this;
    }

    /** Sets the first {@linkplain Table#setIndexBudget index budget}. The default is a third of the largest heap. */
    public TableBuilder indexBudget(long bytes) {
        this.indexBudget = TableIndexes.checkBudget(bytes);
        return this;
    }

    /**
     * Returns the table, and leaves this builder with no columns.
     *
     * @throws IllegalArgumentException if there is no column, or two have the same name or different lengths
     */
    public Table build() {
        if (columns.isEmpty()) {
            throw new IllegalArgumentException("Table " + name + " needs at least one column.");
        }
        List<ColumnHandle> handles = new ArrayList<>();
        for (ColumnBuilder column : columns) {
            handles.add(ColumnHandle.of(column.build()));
        }
        columns.clear();
        StoredTable table = StoredTable.create(name, handles.get(0).data().rowLimit(), handles);
        table.setIndexOptions(options);
        table.setIndexBudget(indexBudget);
        return table;
    }

    private TableBuilder add(String name, ColumnType type, Consumer<ColumnBuilder> fill) {
        ColumnBuilder column = new ColumnBuilder(new Column(name, type));
        fill.accept(column);
        columns.add(column);
        return this;
    }
}
