package dev.fissure.internal.cli.bench;

import dev.fissure.internal.kernel.Entries;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.lab.data.Distribution;
import dev.fissure.io.ReadOptions;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which column to run on. */
final class DataOptions {
    private static final int DEFAULT_ROWS = 10_000_000;
    private static final List<Distribution> DISTRIBUTIONS = List.of(Distribution.values());

    /** Leaves room for the row ids of inserts. */
    private static final int MOST_ROWS = Entries.MAX_LENGTH / 100_000_000 * 100_000_000 - BenchPlan.MOST_QUERIES;

    @Option(
            names = "--rows",
            paramLabel = "N",
            description = "Rows of the column. Default: 1e7, or all of a file. The paper has 1e8.")
    @Nullable
    String rows;

    @Option(
            names = "--data",
            paramLabel = "KIND|FILE",
            description = "unique (the default, as in the paper), uniform, skewed, few-distinct, sorted, or a file.")
    String data = Distribution.UNIQUE.toString();

    @Option(
            names = "--column",
            paramLabel = "NAME",
            description = "The column of that file: numbers, dates or timestamps.")
    @Nullable
    String column;

    @Option(names = "--key-bits", paramLabel = "32|64", description = "The width of generated keys. Default: 32.")
    @Nullable
    String keyBits;

    /** Checks the options without reading a file, and throws {@link IllegalArgumentException} if they are wrong. */
    BenchData.Opener check(long seed, ReadOptions reading) {
        OptionalInt limit =
                rows == null ? OptionalInt.empty() : OptionalInt.of(Arguments.count("--rows", rows, MOST_ROWS));
        Optional<Distribution> distribution = Arguments.find(data, DISTRIBUTIONS);
        if (distribution.isPresent()) {
            if (column != null) {
                throw new IllegalArgumentException("--column needs a file to take it from: --data FILE.");
            }
            int bits = Arguments.choose("--key-bits", Objects.requireNonNullElse(keyBits, "32"), List.of(32, 64));
            KeyWidth width = bits == Integer.SIZE ? KeyWidth.BITS_32 : KeyWidth.BITS_64;
            return () -> new GeneratedData(distribution.get(), width, limit.orElse(DEFAULT_ROWS), seed);
        }
        if (!Arguments.isPath(data)) {
            throw Arguments.unknown("--data", data, DISTRIBUTIONS, ", or give the path of a file");
        }
        if (keyBits != null) {
            throw new IllegalArgumentException(
                    "--key-bits is for generated data. A file's column has the width of its type.");
        }
        return () -> FileData.open(data, column, limit.orElse(MOST_ROWS), reading);
    }
}
