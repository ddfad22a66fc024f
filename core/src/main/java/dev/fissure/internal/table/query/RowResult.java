package dev.fissure.internal.table.query;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.engine.flow.BatchStream;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.record.RowsText;
import dev.fissure.table.Batch;
import dev.fissure.table.Column;
import dev.fissure.table.Result;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Some columns at some rows of a snapshot, copied out one batch at a time. */
public final class RowResult implements Result {
    private final Source rows;
    private final ColumnData[] columns;

    /** The first field of the source is the row's id. */
    RowResult(Source rows, ColumnData[] columns) {
        this.rows = rows;
        this.columns = columns;
    }

    @Override
    public List<Column> columns() {
        return Arrays.stream(columns).map(ColumnData::column).toList();
    }

    @Override
    public Iterator<Batch> iterator() {
        Run run = new Run(Workers.CALLER_ONLY);
        BatchStream stream = new BatchStream(rows, run);
        return new Iterator<>() {
            private @Nullable VectorBatch waiting;

            @Override
            public boolean hasNext() {
                if (waiting == null) {
                    run.drive();
                    waiting = stream.next();
                }
                return waiting != null;
            }

            @Override
            public Batch next() {
                if (!hasNext()) {
                    throw new NoSuchElementException("The result has no more batches.");
                }
                Vector found = requireNonNull(waiting).vector(0);
                int[] ids = new int[found.size()];
                Arrays.setAll(ids, at -> (int) found.longs()[at]);
                waiting = null;
                return new RowBatch(columns, ids);
            }
        };
    }

    @Override
    public List<List<@Nullable Object>> toList() {
        return stream().toList();
    }

    @Override
    public String toString() {
        return RowsText.of(this);
    }
}
