package dev.fissure.internal.io.file;

import static java.util.Objects.requireNonNull;

import dev.fissure.table.Batch;
import dev.fissure.table.Result;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a result, one by one. A writer of columns takes the result's batches instead. */
public final class ResultRows implements OutputRows {
    private final List<Field> fields;
    private final Iterator<Batch> batches;
    private @Nullable Batch batch;
    private int row;

    public ResultRows(Result result) {
        this.fields = result.columns().stream()
                .map(column -> Field.of(column.name(), column.type()))
                .toList();
        this.batches = result.iterator();
    }

    /** Returns the batches that {@link #next} has not begun. */
    public Iterator<Batch> batches() {
        return batches;
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public boolean next() {
        if (batch == null || ++row == batch.size()) {
            batch = batches.hasNext() ? batches.next() : null;
            row = 0;
        }
        return batch != null;
    }

    @Override
    public @Nullable Object value(int column) {
        return requireNonNull(batch).getObject(column, row);
    }
}
