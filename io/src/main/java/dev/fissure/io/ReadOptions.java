package dev.fissure.io;

import dev.fissure.internal.io.file.ReadSettings;
import dev.fissure.table.ColumnType;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Settles what a file leaves open. Whatever is not set is found from the file itself. Instances are immutable and
 * cheap: each setter returns a changed copy.
 *
 * <pre>{@code
 * ReadOptions options = ReadOptions.defaults().dateFormat("dmy").type("zip", ColumnType.TEXT);
 * }</pre>
 *
 * <p>{@link #with} sets any option by the name that it has on the command line and in a JDBC URL. The options are for
 * CSV. Parquet heeds only {@code types} and {@code union-by-name}, and a snapshot none.
 */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(ReadSettings.DEFAULTS);

    private final ReadSettings settings;

    private ReadOptions(ReadSettings settings) {
        this.settings = settings;
    }

    /** Returns the options with nothing set. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** Returns the name of each option that {@link #with} takes, with a line of help. The map is immutable. */
    public static Map<String, String> names() {
        return ReadSettings.HELP;
    }

    /**
     * Sets an option from text. {@code types} and {@code missing} add to what is set, and the others replace it.
     *
     * @param name one of {@link #names}, in any case, with {@code -}, {@code _} or nothing between its words
     * @throws IllegalArgumentException if the name is unknown, or the value does not suit it
     */
    public ReadOptions with(String name, String value) {
        return new ReadOptions(settings.with(name, value));
    }

    /**
     * Sets the character between cells.
     *
     * @throws IllegalArgumentException if it is a quote or ends a line
     */
    public ReadOptions separator(char separator) {
        return with("separator", String.valueOf(separator));
    }

    /** Sets the encoding of a file that has no byte-order mark. */
    public ReadOptions encoding(Charset encoding) {
        return with("encoding", encoding.name());
    }

    /** Sets whether the first row of the table holds the names of its columns. */
    public ReadOptions header(boolean header) {
        return with("header", String.valueOf(header));
    }

    /**
     * Sets how dates are written. Dates that can be read in only one way, such as ISO's, are still recognised.
     *
     * @param format {@code dmy}, {@code mdy}, or a pattern of {@link java.time.format.DateTimeFormatter} or of
     *     {@code strftime}
     * @throws IllegalArgumentException if it is none of these
     */
    public ReadOptions dateFormat(String format) {
        return with("date-format", format);
    }

    /** Sets the type of a column, named in any case. The read fails if a cell does not fit it, or the column is absent. */
    public ReadOptions type(String column, ColumnType type) {
        return with("types", '"' + column.replace("\"", "\"\"") + "\":" + type);
    }

    /** Sets who hears of warnings and progress. Without a listener, warnings are logged. */
    public ReadOptions listener(ReadListener listener) {
        return new ReadOptions(settings.withListener(Objects.requireNonNull(listener, "listener")));
    }

    /** Whether the same options were set to the same texts. The listeners do not count, as they change no table. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ReadOptions options && settings.given().equals(options.settings.given());
    }

    @Override
    public int hashCode() {
        return settings.given().hashCode();
    }

    ReadSettings settings() {
        return settings;
    }
}
