package dev.fissure.io;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.io.file.FileNames;
import dev.fissure.internal.io.file.FileSet;
import dev.fissure.internal.io.file.ResultRows;
import dev.fissure.internal.io.output.OutputFormat;
import dev.fissure.internal.io.snapshot.SnapshotWriter;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.table.Result;
import dev.fissure.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/**
 * Reads files into tables, and writes tables and results out. All methods may be called from any thread.
 *
 * <pre>{@code
 * Table stars = TableFiles.read(Path.of("stars.parquet"));
 * TableFiles.write(stars, Path.of("stars.fissure"));
 * }</pre>
 *
 * <p>A read never changes a file. It gives the right table, or throws an {@link IOException} whose message names the
 * file, the place and the cause. A write goes to a temporary file that is synced and then renamed, so a failure or a
 * crash leaves the old file whole. Interrupting the thread ends either with a {@link java.io.InterruptedIOException}.
 */
public final class TableFiles {
    private TableFiles() {}

    /** As {@link #read(Path, ReadOptions)}, with no option set. */
    public static Table read(Path path) throws IOException {
        return read(path, ReadOptions.defaults());
    }

    /**
     * Reads a CSV, Parquet or snapshot file, or all CSV or Parquet files below a folder, as one table that has the
     * {@linkplain #tableName name} of the path.
     *
     * <p>CSV is read at once, on all cores. Of Parquet only the footers are, and of a snapshot the checksums are
     * verified. Their columns are read when a query first needs them. That query throws {@link UncheckedIOException}
     * if the file has changed by then, or the column is damaged.
     *
     * @throws IOException if a file is missing, damaged, ambiguous or past a limit
     */
    public static Table read(Path path, ReadOptions options) throws IOException {
        return TableReader.read(path.toString(), FileSet.find(path), options.settings());
    }

    /** As {@link #read(String, ReadOptions)}, with no option set. */
    public static Table read(String pathOrPattern) throws IOException {
        return read(pathOrPattern, ReadOptions.defaults());
    }

    /**
     * As {@link #read(Path, ReadOptions)}, but also takes a {@linkplain java.nio.file.FileSystem#getPathMatcher glob}
     * such as {@code trips/2015-*.parquet}. The rows are in the order of their files' paths.
     */
    public static Table read(String pathOrPattern, ReadOptions options) throws IOException {
        return TableReader.read(pathOrPattern, FileSet.find(pathOrPattern), options.settings());
    }

    /**
     * Returns the name that {@code read} gives a table: a file's without its extension, or a folder's. For a pattern it
     * is the last name before the first wildcard. It reads no file.
     */
    public static String tableName(String pathOrPattern) {
        return FileNames.tableName(pathOrPattern);
    }

    /** As {@link #write(Table, Path, WriteOptions)}, with the default options. */
    public static long write(Table table, Path file) throws IOException {
        return write(table, file, WriteOptions.defaults());
    }

    /**
     * Writes one state of a table, while other threads may go on using it. A file named {@code .fissure} becomes a
     * snapshot, with the rows and all that the indexes have learnt; that needs memory for a copy of the indexes. Any
     * other is written as for a {@linkplain #write(Result, Path, WriteOptions) result}.
     *
     * @return the number of rows written
     * @throws IllegalArgumentException if the file is named as a format that cannot be written, such as {@code .xlsx}
     */
    public static long write(Table table, Path file, WriteOptions options) throws IOException {
        try {
            return FileNames.extension(file).equals("fissure") && !FileNames.isGzipped(file)
                    ? SnapshotWriter.write(((StoredTable) table).export(), file)
                    : write(table.query().selectAll(), file, options);
        } catch (UncheckedIOException unreadColumn) {
            throw requireNonNull(unreadColumn.getCause());
        }
    }

    /** As {@link #write(Result, Path, WriteOptions)}, with the default options. */
    public static long write(Result rows, Path file) throws IOException {
        return write(rows, file, WriteOptions.defaults());
    }

    /**
     * Writes rows, a batch at a time. A file named {@code .parquet} becomes Parquet, one named {@code .jsonl} or
     * {@code .ndjson} JSON Lines, and others CSV, in which NULL is an empty cell and the empty text is {@code ""}. Text is
     * UTF-8, and is gzipped if the name ends in {@code .gz}.
     *
     * @return the number of rows written
     * @throws IllegalArgumentException if the file is named {@code .fissure}, {@code .json} or {@code .xlsx}
     */
    public static long write(Result rows, Path file, WriteOptions options) throws IOException {
        return OutputFormat.of(file).write(file, new ResultRows(rows), options);
    }
}
