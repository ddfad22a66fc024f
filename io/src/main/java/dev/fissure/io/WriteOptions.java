package dev.fissure.io;

import dev.fissure.internal.io.file.OptionText;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Says how to write a file. Parquet heeds only the compression, and CSV all the rest. Instances are immutable and cheap:
 * each setter returns a changed copy.
 */
public final class WriteOptions {
    private static final WriteOptions DEFAULTS = new WriteOptions(null, true, false, "snappy");
    private static final Map<String, String> HELP = OptionText.help(
            "separator",
            "The character between cells, or comma, semicolon, tab or bar.",
            "header",
            "Whether to begin with the names of the columns: true or false.",
            "spreadsheet",
            "Whether to keep a spreadsheet from running text as a formula: true or false.",
            "compression",
            "How Parquet is compressed: snappy, zstd, gzip or none.");

    private final @Nullable Character separator;
    private final boolean header;
    private final boolean spreadsheet;
    private final String compression;

    private WriteOptions(@Nullable Character separator, boolean header, boolean spreadsheet, String compression) {
        this.compression = compression;
        this.separator = separator;
        this.header = header;
        this.spreadsheet = spreadsheet;
    }

    /** Returns the options for a header, unaltered text, and commas, or tabs in a file named {@code .tsv}. */
    public static WriteOptions defaults() {
        return DEFAULTS;
    }

    /** Returns the name of each option that {@link #with} takes, with a line of help. The map is immutable. */
    public static Map<String, String> names() {
        return HELP;
    }

    /**
     * Sets an option from text, as {@code COPY} does.
     *
     * @param name one of {@link #names}, in any case
     * @throws IllegalArgumentException if the name is unknown, or the value does not suit it
     */
    public WriteOptions with(String name, String value) {
        String option = OptionText.name(name, HELP.keySet());
        return switch (option) {
            case "separator" -> new WriteOptions(OptionText.separator(value), header, spreadsheet, compression);
            case "header" -> header(OptionText.truth(option, value));
            case "compression" -> new WriteOptions(separator, header, spreadsheet, OptionText.compression(value));
            default -> spreadsheet(OptionText.truth(option, value));
        };
    }

    /**
     * Sets the character between cells.
     *
     * @throws IllegalArgumentException if it is a quote or ends a line
     */
    public WriteOptions separator(char separator) {
        return with("separator", String.valueOf(separator));
    }

    /** Returns the character between cells, or nothing if the file's name decides. */
    public Optional<Character> separator() {
        return Optional.ofNullable(separator);
    }

    /** Sets whether the file begins with the names of the columns. */
    public WriteOptions header(boolean header) {
        return new WriteOptions(separator, header, spreadsheet, compression);
    }

    /** Returns whether the file begins with the names of the columns. */
    public boolean header() {
        return header;
    }

    /**
     * Sets whether the file is for a spreadsheet. If so, a text or a column's name that would be run as a formula gets an
     * apostrophe before it, and a byte-order mark declares UTF-8. Such a text reads back with its apostrophe.
     */
    public WriteOptions spreadsheet(boolean spreadsheet) {
        return new WriteOptions(separator, header, spreadsheet, compression);
    }

    /** Returns whether the file is for a spreadsheet. */
    public boolean spreadsheet() {
        return spreadsheet;
    }

    /** Returns how Parquet is compressed: {@code snappy}, {@code zstd}, {@code gzip} or {@code none}. {@link #with} sets it. */
    public String compression() {
        return compression;
    }
}
