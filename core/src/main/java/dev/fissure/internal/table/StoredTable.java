package dev.fissure.internal.table;

import dev.fissure.index.IndexStats;
import dev.fissure.index.Piece;
import dev.fissure.index.Strategy;
import dev.fissure.internal.index.IndexOptions;
import dev.fissure.internal.index.KeyIndex;
import dev.fissure.internal.table.TableImage.ColumnImage;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.column.ColumnHandle;
import dev.fissure.internal.table.column.Constraints;
import dev.fissure.internal.table.column.DeletedRows;
import dev.fissure.internal.table.column.KeyGuard;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.column.Schema;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.column.Values;
import dev.fissure.internal.table.copy.CopyStats;
import dev.fissure.internal.table.copy.Outline;
import dev.fissure.internal.table.copy.Tuning;
import dev.fissure.internal.table.query.TableQuery;
import dev.fissure.internal.table.query.TableView;
import dev.fissure.internal.table.store.TableStore;
import dev.fissure.table.Column;
import dev.fissure.table.Editor;
import dev.fissure.table.Filter;
import dev.fissure.table.Table;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Every {@link Table} is one of these. What it has beyond that interface is for Fissure's other modules. */
public final class StoredTable implements Table {
    private final TableStore store;

    private StoredTable(
            String name, int rowLimit, List<ColumnHandle> handles, BitSet deleted, Constraints constraints) {
        for (ColumnHandle handle : handles) {
            if (handle.rowLimit() != rowLimit) {
                throw new IllegalArgumentException("Column \"" + handle.column().name() + "\" has " + handle.rowLimit()
                        + " values, but table " + name + " has " + rowLimit + " rows.");
            }
        }
        if (deleted.length() > rowLimit) {
            throw new IllegalArgumentException("Table " + name + " has a deleted row past its last one.");
        }
        Schema schema =
                new Schema(name, handles.stream().map(ColumnHandle::column).toList(), constraints);
        store = new TableStore(new Snapshot(schema, List.copyOf(handles), rowLimit, DeletedRows.of(deleted)));
    }

    /** Returns a table with the default options. It may share its columns with others, as no change reaches them. */
    public static StoredTable create(String name, int rows, List<ColumnHandle> columns) {
        return new StoredTable(name, rows, columns, new BitSet(), Constraints.NONE);
    }

    /** Returns the table of an image. It loads nothing yet. */
    public static StoredTable restore(TableImage image) {
        List<ColumnHandle> handles =
                image.columns().stream().map(ColumnImage::handle).toList();
        StoredTable table =
                new StoredTable(image.name(), image.rowLimit(), handles, image.deletedRows(), image.constraints());
        for (int column = 0; column < handles.size(); column++) {
            table.store.indexes().setSaved(column, image.columns().get(column).index());
        }
        table.store.copies().setSaved(table.store.snapshot(), image.copies());
        return table;
    }

    /** Returns the current state. It shares the columns, and copies the indexes while writers wait. */
    public TableImage export() {
        return store.read(snapshot -> image(snapshot, true, constraints()));
    }

    /** Returns another table with the rows of one state of this one, to be written to a file. It gets a copy of the indexes if asked, and if they hold that state. */
    public StoredTable fork(Snapshot state, boolean withIndexes) {
        return fork(state, withIndexes, constraints());
    }

    /** As {@link #fork}, with the indexes and with other constraints. It throws {@link ConstraintViolation} if the rows break one. */
    public StoredTable constrained(Snapshot state, Constraints constraints) {
        StoredTable table = fork(state, true, constraints);
        KeyGuard.checkAll(table.store.snapshot());
        // An image in memory can be opened only once, so none may be left for a later fork to share.
        for (int column = 0; column < columns().size(); column++) {
            var unused = table.learnt(column);
            table.store.indexes().setSaved(column, null);
        }
        var unused = table.copyStats();
        return table;
    }

    private StoredTable fork(Snapshot state, boolean withIndexes, Constraints constraints) {
        StoredTable table =
                restore(store.read(current -> image(state, withIndexes && state.isSameAs(current), constraints)));
        table.setIndexOptions(indexOptions());
        table.setIndexBudget(indexBudget());
        return table;
    }

    private TableImage image(Snapshot snapshot, boolean withIndexes, Constraints constraints) {
        List<ColumnImage> columns = new ArrayList<>();
        for (ColumnHandle handle : snapshot.handles()) {
            columns.add(new ColumnImage(handle, withIndexes ? store.indexes().save(columns.size()) : null));
        }
        return new TableImage(
                name(),
                snapshot.rowLimit(),
                snapshot.deleted().toBitSet(),
                columns,
                withIndexes ? store.copies().save(snapshot) : List.of(),
                constraints);
    }

    public Constraints constraints() {
        return store.snapshot().schema().constraints();
    }

    public TableStore store() {
        return store;
    }

    /** Returns the current version of a column, and loads it if this is its first use. */
    public ColumnData column(String name) {
        return store.snapshot().column(name);
    }

    /** Returns the current state, for queries that must all see the same. */
    public TableView view() {
        return new TableView(store, store.snapshot());
    }

    /** Returns the number of edits so far that changed anything. */
    public long version() {
        return store.version();
    }

    public IndexOptions indexOptions() {
        return store.indexes().options();
    }

    /** Sets strategy, threads and seed at once. Unless they are the same, the indexes in memory are dropped. */
    public void setIndexOptions(IndexOptions options) {
        boolean same = options.equals(indexOptions());
        store.indexes().setOptions(options);
        if (!same) {
            store.copies().dropAll();
        }
    }

    /** Returns the figures of the copies of several columns. */
    public List<CopyStats> copyStats() {
        return store.copies().stats(store.snapshot());
    }

    /** Returns about {@code most} pieces or fewer of a copy that has two columns. */
    public List<Outline> outlines(String x, String y, int most) {
        Snapshot snapshot = store.snapshot();
        return store.copies()
                .outlines(
                        snapshot,
                        snapshot.schema().indexOf(x),
                        snapshot.schema().indexOf(y),
                        most);
    }

    /** Returns the columns that queries would have copied together if the budget had room. */
    public List<String> columnsWantingRoom() {
        return store.copies()
                .columnsWantingRoom()
                .mapToObj(column -> columns().get(column).name())
                .toList();
    }

    /** Returns the rows that the present indexes and copies have read or moved. */
    public long rowsTouched() {
        return store.copies().rowsTouched()
                + indexStats().values().stream()
                        .mapToLong(IndexStats::rowsTouched)
                        .sum();
    }

    /** Sets the sizes of the copies that are made from now on. */
    public void setTuning(Tuning tuning) {
        store.copies().setTuning(tuning);
    }

    /** Returns a column's index, after opening it if it is still in a file. */
    private @Nullable KeyIndex learnt(int column) {
        return store.<Optional<KeyIndex>>read(snapshot -> {
                    store.indexes().openSaved(snapshot, column);
                    return Optional.ofNullable(store.indexes().existing(column));
                })
                .orElse(null);
    }

    @Override
    public String name() {
        return store.snapshot().schema().name();
    }

    @Override
    public List<Column> columns() {
        return store.snapshot().schema().columns();
    }

    @Override
    public long rowCount() {
        return store.snapshot().rowCount();
    }

    @Override
    public TableQuery query() {
        return new TableQuery(store);
    }

    @Override
    public long update(Filter filter, Map<String, ? extends @Nullable Object> values) {
        return store.edit(editor -> {
            RowList rows = query().where(filter).rowIds();
            values.forEach((column, value) -> editor.setAll(rows, column, value));
            return rows.size();
        });
    }

    @Override
    public long delete(Filter filter) {
        return store.edit(editor -> {
            RowList rows = query().where(filter).rowIds();
            for (int at = 0; at < rows.size(); at++) {
                editor.delete(rows.array()[at]);
            }
            return rows.size();
        });
    }

    @Override
    public void edit(Consumer<Editor> changes) {
        store.edit(editor -> {
            changes.accept(editor);
            return 0;
        });
    }

    @Override
    public Map<String, IndexStats> indexStats() {
        Map<String, IndexStats> stats = new LinkedHashMap<>();
        for (int column = 0; column < columns().size(); column++) {
            KeyIndex index = learnt(column);
            if (index != null) {
                stats.put(columns().get(column).name(), index.stats());
            }
        }
        return Collections.unmodifiableMap(stats);
    }

    @Override
    public List<Piece> pieces(String column) {
        int number = store.snapshot().schema().indexOf(column);
        KeyIndex index = learnt(number);
        return index == null
                ? List.of()
                : index.pieces(Values.keyType(columns().get(number).type()));
    }

    @Override
    public Strategy strategy() {
        return indexOptions().strategy();
    }

    @Override
    public void setStrategy(Strategy strategy) {
        IndexOptions old = indexOptions();
        Objects.requireNonNull(strategy, "strategy");
        setIndexOptions(new IndexOptions(strategy, old.threads(), old.executor(), old.seed()));
    }

    @Override
    public long indexBudget() {
        return store.indexes().budget();
    }

    @Override
    public void setIndexBudget(long bytes) {
        store.indexes().setBudget(bytes);
    }

    @Override
    public long dataBytes() {
        return store.snapshot().keys().memoryBytes()
                + store.snapshot().handles().stream()
                        .mapToLong(ColumnHandle::memoryBytes)
                        .sum();
    }

    @Override
    public long indexBytes() {
        long bytes = store.copies().memoryBytes();
        for (int column = 0; column < columns().size(); column++) {
            KeyIndex index = store.indexes().existing(column);
            bytes += index == null ? 0 : index.memoryBytes();
        }
        return bytes;
    }

    @Override
    public String toString() {
        String summary = name() + " " + columns() + ", " + rowCount() + (rowCount() == 1 ? " row" : " rows");
        // Printing a table, as a debugger does, must not read its file.
        boolean loaded = store.snapshot().handles().stream().allMatch(handle -> handle.memoryBytes() > 0);
        return loaded && rowCount() > 0 ? summary + "\n" + query().selectAll() : summary;
    }
}
