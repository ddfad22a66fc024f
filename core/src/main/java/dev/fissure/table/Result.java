package dev.fissure.table;

import dev.fissure.internal.table.query.RowResult;
import dev.fissure.internal.table.record.RecordShape;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a query found, read in batches. A result never changes, whatever happens to its table afterwards. It
 * holds no lock and needs no closing, but keeps the table's old values in memory while it is reachable. It may be read
 * many times, and by many threads, each with an iterator of its own.
 */
public sealed interface Result extends Iterable<Batch> permits RowResult {
    /** Returns the chosen columns, in the order in which batches number them. */
    List<Column> columns();

    /**
     * Starts a pass over the rows. Batches are made as they are asked for, and none is empty. The iterator throws {@link
     * java.util.concurrent.CancellationException} if its thread is interrupted.
     */
    @Override
    Iterator<Batch> iterator();

    /** Returns all rows as immutable lists of boxed values. For large results, iterating costs far less memory. */
    List<List<@Nullable Object>> toList();

    /** Returns the rows as immutable lists of boxed values, each made when the stream asks for it. */
    default Stream<List<@Nullable Object>> stream() {
        int width = columns().size();
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(iterator(), Spliterator.ORDERED), false)
                .flatMap(batch -> IntStream.range(0, batch.size()).mapToObj(row -> {
                    @Nullable Object[] values = new Object[width];
                    for (int column = 0; column < width; column++) {
                        values[column] = batch.getObject(column, row);
                    }
                    return Collections.<@Nullable Object>unmodifiableList(Arrays.<@Nullable Object>asList(values));
                }));
    }

    /**
     * Returns the rows as records, each made when the stream asks for it. A component takes the column of its name, or else
     * the one that differs only in case, underscores, hyphens and spaces. Other columns are ignored. Times are at UTC.
     *
     * @throws IllegalArgumentException at once if a component has no column of a type that it can take, and from the stream
     *     if a value does not fit, such as NULL for a primitive
     */
    default <R extends Record> Stream<R> stream(Class<R> type) {
        return stream().map(new RecordShape<>(type).reader(columns()));
    }

    /** Returns all rows as an immutable list of {@linkplain #stream(Class) records}. */
    default <R extends Record> List<R> toList(Class<R> type) {
        return stream(type).toList();
    }
}
