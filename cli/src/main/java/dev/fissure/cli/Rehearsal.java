package dev.fissure.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fissure.internal.cli.terminal.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * A typical session, which the launcher records in a class-data archive so that real ones start sooner. Its table,
 * {@code stars.parquet}, is 720 generated rows.
 */
final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] arguments) throws IOException {
        System.exit(run(System.err));
    }

    /** Returns 0 if every command succeeded. */
    static int run(OutputStream err) throws IOException {
        Console console = new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, "", 0);
        Path folder = Files.createTempDirectory("fissure-rehearsal");
        Path stars = folder.resolve("stars.parquet");
        Path ranges = folder.resolve("ranges.csv");
        try {
            Files.write(stars, resource("stars.parquet"));
            Files.writeString(ranges, "low,high\n10.5,20\n30,40.5\n");
            String script = new String(resource("rehearsal.sql"), UTF_8);
            return Main.run(console, "sql", stars.toString(), ranges.toString(), "-c", script)
                    | Main.run(console, "replay", stars.toString(), "--column=ra", "--ranges=" + ranges)
                    | Main.run(console, "--help")
                    | Main.run(console, "--version");
        } finally {
            Files.deleteIfExists(stars);
            Files.deleteIfExists(ranges);
            Files.delete(folder);
        }
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Rehearsal.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        }
    }
}
