package dev.fissure.internal.sql.run;

import dev.fissure.internal.engine.flow.BatchStream;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.sql.text.SqlText;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one execution of a query. Most are computed only as they are read. */
public final class Rows implements Outcome {
    private final List<ResultColumn> columns;
    private final SqlText text;
    private final Run run;
    private final BatchStream batches;
    private Vector[] current = {};
    private int size;
    private int next;

    public Rows(List<ResultColumn> columns, SqlText text, Source source, Run run) {
        this.columns = columns;
        this.text = text;
        this.run = run;
        this.batches = new BatchStream(source, run);
    }

    public List<ResultColumn> columns() {
        return columns;
    }

    public SqlText text() {
        return text;
    }

    public List<String> labels() {
        return columns.stream()
                .map(column -> Labels.resolve(column.name(), text))
                .toList();
    }

    /** Returns the next rows, which end with the next call, or null after the last. Use this or {@link #next}. */
    public @Nullable VectorBatch nextBatch() {
        run.drive();
        return batches.next();
    }

    /** Returns the next row as values, or null after the last. */
    public @Nullable Object @Nullable [] next() {
        if (next == size) {
            VectorBatch batch = nextBatch();
            if (batch == null) {
                return null;
            }
            current = new Vector[columns.size()];
            Arrays.setAll(current, batch::vector);
            size = batch.size();
            next = 0;
        }
        @Nullable Object[] values = new Object[current.length];
        for (int column = 0; column < values.length; column++) {
            values[column] = current[column].get(next);
        }
        next++;
        return values;
    }
}
