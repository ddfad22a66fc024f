package dev.fissure.internal.table.store;

import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.column.ColumnDraft;
import dev.fissure.internal.table.column.ColumnHandle;
import dev.fissure.internal.table.column.DeletedRows;
import dev.fissure.internal.table.column.DictionaryRenewal;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.column.Values;
import dev.fissure.table.Editor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the next snapshot beside the current one, and notes which rows may differ between the two. */
public final class TableEditor implements Editor {
    private final Snapshot base;
    private final @Nullable ColumnDraft[] drafts;
    private final @Nullable RowList[] overwritten;
    private final RowList insertedOrDeleted = new RowList();
    private final DeletedRows.Draft deleted;
    private int rowLimit;

    /** A row deleted in this edit is not used again in it, so that ids read during the edit keep their meaning. */
    private int freeRowsLeft;

    private int lastFreeRow = -1;
    private boolean closed;

    /** Set while a write is half done, in case the caller catches its OutOfMemoryError and goes on. */
    private boolean torn;

    TableEditor(Snapshot base) {
        this.base = base;
        this.drafts = new ColumnDraft[base.handles().size()];
        this.overwritten = new RowList[drafts.length];
        this.deleted = base.deleted().draft();
        this.rowLimit = base.rowLimit();
        this.freeRowsLeft = base.deleted().count();
    }

    @Override
    public int insert(@Nullable Object... values) {
        checkUsable();
        Values.checkRowLength(base.schema().name(), drafts.length, values.length);
        long[] keys = new long[values.length];
        for (int column = 0; column < values.length; column++) {
            keys[column] = encode(column, values[column]);
        }
        torn = true;
        int row = takeRow();
        for (int column = 0; column < values.length; column++) {
            draft(column).write(row, keys[column], values[column] == null);
        }
        insertedOrDeleted.add(row);
        torn = false;
        return row;
    }

    @Override
    public void set(int rowId, String column, @Nullable Object value) {
        checkRow(rowId);
        int number = base.schema().indexOf(column);
        write(rowId, number, encode(number, value), value == null);
    }

    /** Gives many rows the same value, which is checked even if there are no rows. */
    public void setAll(RowList rows, String column, @Nullable Object value) {
        int number = base.schema().indexOf(column);
        long key = encode(number, value);
        for (int at = 0; at < rows.size(); at++) {
            write(rows.array()[at], number, key, value == null);
        }
    }

    @Override
    public void delete(int rowId) {
        checkRow(rowId);
        torn = true;
        deleted.flip(rowId);
        insertedOrDeleted.add(rowId);
        torn = false;
    }

    boolean hasChanges() {
        checkUsable();
        return insertedOrDeleted.size() > 0 || Arrays.stream(overwritten).anyMatch(Objects::nonNull);
    }

    /** Returns the number of changes that reach a column. */
    long changeCount(int column) {
        RowList rows = overwritten[column];
        return insertedOrDeleted.size() + (rows == null ? 0L : rows.size());
    }

    /** Returns the rows in which a column may have changed, each once. */
    RowList changedRows(int column) {
        RowList rows = overwritten[column];
        if (rows == null) {
            rows = insertedOrDeleted;
        } else {
            rows.addAll(insertedOrDeleted.array(), 0, insertedOrDeleted.size());
        }
        rows.sortDistinct();
        return rows;
    }

    Snapshot finish() {
        DeletedRows free = deleted.finish();
        List<ColumnHandle> handles = new ArrayList<>(base.handles());
        for (int column = 0; column < drafts.length; column++) {
            ColumnDraft draft = drafts[column];
            if (draft != null && changeCount(column) > 0) {
                ColumnData data = draft.finish();
                boolean renew = DictionaryRenewal.isDue(data);
                handles.set(column, ColumnHandle.of(renew ? DictionaryRenewal.renew(data, free) : data));
            }
        }
        return new Snapshot(base.schema(), handles, rowLimit, free);
    }

    void close() {
        closed = true;
    }

    private long encode(int column, @Nullable Object value) {
        ColumnDraft draft = draft(column);
        return value == null ? 0 : draft.encode(value);
    }

    private void write(int row, int column, long key, boolean isNull) {
        torn = true;
        draft(column).write(row, key, isNull);
        RowList rows = overwritten[column];
        if (rows == null) {
            rows = new RowList();
            overwritten[column] = rows;
        }
        rows.add(row);
        torn = false;
    }

    private int takeRow() {
        if (freeRowsLeft == 0) {
            return rowLimit++;
        }
        freeRowsLeft--;
        lastFreeRow = base.deleted().next(lastFreeRow + 1);
        deleted.flip(lastFreeRow);
        return lastFreeRow;
    }

    private ColumnDraft draft(int column) {
        ColumnDraft draft = drafts[column];
        if (draft == null) {
            draft = new ColumnDraft(base.column(column));
            drafts[column] = draft;
        }
        return draft;
    }

    private void checkRow(int row) {
        checkUsable();
        if (row < 0 || row >= rowLimit || deleted.contains(row)) {
            throw new IllegalArgumentException("Table " + base.schema().name() + " has no row with id " + row + ".");
        }
    }

    private void checkUsable() {
        if (closed) {
            throw new IllegalStateException("This editor's edit has ended. Use it only within Table.edit.");
        }
        if (torn) {
            throw new IllegalStateException("An earlier change of this edit failed halfway, so none of it is kept.");
        }
    }
}
