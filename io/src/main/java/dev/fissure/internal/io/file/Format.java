package dev.fissure.internal.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/** The formats that can be read. A file's first bytes decide, and its name only where they say nothing. */
public enum Format {
    CSV,
    PARQUET,
    SNAPSHOT;

    /** The first eight bytes of a snapshot, one character for each. */
    public static final String SNAPSHOT_MAGIC = "\u0089FISSURE";

    private static final String GZIP_MAGIC = "\u001F\u008B";
    private static final Map<String, String> FOREIGN = Map.of(
            "PK\u0003\u0004", "It is a ZIP archive or a workbook. Unpack it, or save the sheet as CSV.",
            "\u00D0\u00CF\u0011\u00E0", "It is a workbook. Save the sheet as CSV.",
            "(\u00B5/\u00FD", "It is compressed with Zstandard. Unpack it, or use gzip.",
            "\u00FD7zXZ", "It is compressed with xz. Unpack it, or use gzip.",
            "SQLite format 3", "It is an SQLite database. Export a table as CSV.",
            "%PDF-", "It is a PDF document, not a table.",
            "ARROW1", "It is an Arrow file. Save it as Parquet.");

    public static Format of(Input input) throws IOException {
        String start = start(input, false);
        boolean gzipped = start.startsWith(GZIP_MAGIC);
        start = gzipped ? start(input, true) : start;
        for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
            if (start.startsWith(foreign.getKey())) {
                throw new BadFileException(input.name(), foreign.getValue());
            }
        }
        if (start.matches("(?s)BZh[1-9]1AY&SY.*")) {
            throw new BadFileException(input.name(), "It is compressed with bzip2. Unpack it, or use gzip.");
        }
        // In text, such as a first column named PAR1, no control character would follow.
        boolean parquet = start.matches("(?s)PAR[1E].{0,8}[\\x00-\\x08\\x15\\x19].*");
        Format format = start.startsWith(SNAPSHOT_MAGIC) ? SNAPSHOT : parquet ? PARQUET : byName(input, gzipped);
        if (gzipped && format != CSV) {
            throw new BadFileException(input.name(), "Only CSV can be read from gzip. Unpack it first.");
        }
        if (format == CSV && start.matches("(?is)\\s*(<!doctype|<html|<\\?xml|\\[?\\s*\\{\\s*\"[^\"]*\"\\s*:).*")) {
            throw new BadFileException(input.name(), "It is JSON, HTML or XML, not CSV, Parquet or a snapshot.");
        }
        return format;
    }

    /** A damaged file of a binary format must be refused as such, and never be read as text. */
    private static Format byName(Input input, boolean gzipped) {
        return switch (gzipped ? "" : FileNames.extension(Path.of(input.name()))) {
            case "parquet", "parq", "pq" -> PARQUET;
            case "fissure" -> SNAPSHOT;
            default -> CSV;
        };
    }

    private static String start(Input input, boolean gzipped) throws IOException {
        try (InputStream raw = Files.newInputStream(input.path());
                InputStream in = gzipped ? new GZIPInputStream(raw) : raw) {
            return new String(in.readNBytes(64), StandardCharsets.ISO_8859_1);
        } catch (IOException failure) {
            throw BadFileException.of(input.name(), failure);
        }
    }
}
