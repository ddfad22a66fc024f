package dev.fissure.internal.io.file;

import dev.fissure.internal.table.column.ColumnHandle;
import dev.fissure.table.Column;

/** Running out of memory while a file is read. */
public final class FileTooLargeError extends OutOfMemoryError {
    private static final long serialVersionUID = 1;

    private final String place;

    public FileTooLargeError(String place, OutOfMemoryError cause) {
        super("Out of memory while reading " + place + ". Raise Java's -Xmx.");
        this.place = place;
        initCause(cause);
    }

    /** Returns words such as " while reading a.csv" for a message about the error, or nothing if no file caused it. */
    public static String during(OutOfMemoryError error) {
        return error instanceof FileTooLargeError file ? " while reading " + file.place : "";
    }

    /** Returns a column that is loaded on first use, and then names its file if memory runs out. */
    public static ColumnHandle lazy(String source, Column column, int rows, ColumnHandle.Loader loader) {
        return ColumnHandle.lazy(column, rows, () -> {
            try {
                return loader.load();
            } catch (OutOfMemoryError exhausted) {
                throw new FileTooLargeError(Wording.column(source, column.name()), exhausted);
            }
        });
    }
}
