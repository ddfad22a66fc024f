package dev.fissure.internal.table.store;

import dev.fissure.internal.table.column.Changes;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.column.ColumnDraft;
import dev.fissure.internal.table.column.ColumnHandle;
import dev.fissure.internal.table.column.ConstraintViolation;
import dev.fissure.internal.table.column.DeletedRows;
import dev.fissure.internal.table.column.DictionaryRenewal;
import dev.fissure.internal.table.column.KeyGuard;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.column.Schema;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.column.Values;
import dev.fissure.table.Editor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Writes the next snapshot beside the current one, and notes which rows may differ between the two. */
public final class TableEditor implements Editor {
    private final Snapshot base;
    private final @Nullable ColumnDraft[] drafts;
    private final Changes changes;
    private final DeletedRows.Draft deleted;
    private int rowLimit;

    /** A row deleted in this edit is not used again in it, so that ids read during the edit keep their meaning. */
    private int freeRowsLeft;

    private int lastFreeRow = -1;
    private boolean closed;

    /** Set while a write is half done, in case the caller catches its OutOfMemoryError and goes on. */
    private boolean torn;

    private TableEditor(Snapshot base) {
        this.base = base;
        this.drafts = new ColumnDraft[base.handles().size()];
        this.changes = new Changes(drafts.length);
        this.deleted = base.deleted().draft();
        this.rowLimit = base.rowLimit();
        this.freeRowsLeft = base.deleted().count();
    }

    /** Runs some edits, and returns their number. If they change anything and keep the constraints, it passes that on. */
    static int edit(Snapshot base, ToIntFunction<TableEditor> edits, BiConsumer<Snapshot, Changes> outcome) {
        TableEditor editor = new TableEditor(base);
        try {
            int result = edits.applyAsInt(editor);
            editor.checkUsable();
            if (editor.changes.greatestCount() > 0) {
                Snapshot after = editor.finish();
                KeyGuard.checkChange(base, after, editor.changes);
                outcome.accept(after, editor.changes);
            }
            return result;
        } finally {
            editor.closed = true;
        }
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
        changes.addInsertedOrDeleted(row);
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
        changes.addInsertedOrDeleted(rowId);
        torn = false;
    }

    private Snapshot finish() {
        DeletedRows free = deleted.finish();
        List<ColumnHandle> handles = new ArrayList<>(base.handles());
        for (int column = 0; column < drafts.length; column++) {
            ColumnDraft draft = drafts[column];
            if (draft != null && changes.count(column) > 0) {
                ColumnData data = draft.finish();
                boolean renew = DictionaryRenewal.isDue(data);
                handles.set(column, ColumnHandle.of(renew ? DictionaryRenewal.renew(data, free) : data));
            }
        }
        return new Snapshot(base.schema(), handles, rowLimit, free);
    }

    private long encode(int column, @Nullable Object value) {
        if (value == null) {
            Schema schema = base.schema();
            String name = schema.columns().get(column).name();
            if (schema.constraints().notNull().contains(name)) {
                throw ConstraintViolation.ofNull(schema.name(), name);
            }
        }
        ColumnDraft draft = draft(column);
        return value == null ? 0 : draft.encode(value);
    }

    private void write(int row, int column, long key, boolean isNull) {
        torn = true;
        draft(column).write(row, key, isNull);
        changes.addOverwritten(row, column);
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
