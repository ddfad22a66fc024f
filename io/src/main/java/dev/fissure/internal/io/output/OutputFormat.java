package dev.fissure.internal.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fissure.internal.io.csv.CsvOutput;
import dev.fissure.internal.io.file.AtomicFile;
import dev.fissure.internal.io.file.FileNames;
import dev.fissure.internal.io.file.OutputRows;
import dev.fissure.internal.io.file.Wording;
import dev.fissure.internal.io.parquet.ParquetOutput;
import dev.fissure.io.WriteOptions;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;

/** The formats in which rows are written. A file's name chooses one. */
public enum OutputFormat {
    CSV,
    JSON,
    PARQUET;

    private static final int BUFFER_SIZE = 1 << 16;

    /** Throws {@link IllegalArgumentException} for the name of a format that rows cannot be written in. */
    public static OutputFormat of(Path file) {
        OutputFormat format = switch (FileNames.extension(file)) {
            case "parquet", "parq", "pq" -> FileNames.isGzipped(file) ? null : PARQUET;
            case "jsonl", "ndjson" -> JSON;
            case "fissure", "json", "xlsx" -> null;
            default -> CSV;
        };
        if (format == null) {
            throw new IllegalArgumentException("Cannot write " + file + ": its content would not match its name."
                    + " Name it .parquet; or .csv, .tsv or .jsonl, perhaps with .gz; or write a table to .fissure.");
        }
        return format;
    }

    /** Throws {@link IllegalArgumentException} if a format that a user has named is not the one of the file's name. */
    public static void check(Path file, String format) {
        // A snapshot has always taken FORMAT csv, and heeded its name.
        OutputFormat named = FileNames.extension(file).equals("fissure") ? CSV : of(file);
        if (!named.name().equalsIgnoreCase(format)) {
            throw new IllegalArgumentException("The name of " + file + " makes it " + named + ", not "
                    + Wording.quote(format) + ". Name it .csv, .parquet or .jsonl.");
        }
    }

    /** Replaces a file with the rows, or leaves it as it was, and returns their number. */
    public long write(Path file, OutputRows rows, WriteOptions options) throws IOException {
        return AtomicFile.write(
                file,
                channel -> this == PARQUET
                        ? ParquetOutput.write(channel, rows, options.compression())
                        : writeText(file, Channels.newOutputStream(channel), rows, options));
    }

    private long writeText(Path file, OutputStream plain, OutputRows rows, WriteOptions options) throws IOException {
        OutputStream stream = FileNames.isGzipped(file) ? new GZIPOutputStream(plain, BUFFER_SIZE) : plain;
        Writer writer = new BufferedWriter(new OutputStreamWriter(stream, UTF_8.newEncoder()), BUFFER_SIZE);
        char separator = options.separator().orElse(FileNames.extension(file).equals("tsv") ? '\t' : ',');
        long count = this == JSON ? JsonLines.write(writer, rows) : CsvOutput.write(writer, rows, separator, options);
        writer.flush();
        if (stream instanceof GZIPOutputStream gzip) {
            gzip.finish();
        }
        return count;
    }
}
