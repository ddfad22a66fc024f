package dev.fissure.internal.io.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognises the folders of table formats in which a log, and not the listing, says which files count. */
final class Lakes {
    private Lakes() {}

    /** Returns a sentence about the table that a folder is, has among its entries or is a part of, or else null. */
    static @Nullable String find(Path folder, List<Path> entries) {
        Stream<Path> above = Stream.iterate(folder.toAbsolutePath().normalize(), Objects::nonNull, Lakes::enclosing)
                .flatMap(level -> Stream.concat(list(level), list(level.resolve("metadata"))));
        return Stream.concat(entries.stream(), above)
                .map(Lakes::formatOf)
                .filter(format -> !format.isEmpty())
                .findFirst()
                .map(format -> "It holds files of " + format
                        + " table, which may have rows that have been deleted or replaced.")
                .orElse(null);
    }

    /** Only from a partition, or from where Iceberg keeps its data, does the search go up. */
    private static @Nullable Path enclosing(Path folder) {
        String name = String.valueOf(folder.getFileName());
        return name.contains("=") || name.equals("data") ? folder.getParent() : null;
    }

    private static Stream<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList().stream();
        } catch (IOException absentOrClosed) {
            return Stream.empty();
        }
    }

    private static String formatOf(Path entry) {
        String name = String.valueOf(entry.getFileName());
        if (name.equals("_delta_log")) {
            return "a Delta";
        }
        if (name.equals(".hoodie") || name.startsWith(".hoodie_partition_metadata")) {
            return "a Hudi";
        }
        Path parent = entry.getParent();
        boolean iceberg = parent != null
                && parent.endsWith("metadata")
                && name.matches(".*\\.metadata\\.json(\\.gz)?|version-hint\\.text|snap-.*\\.avro");
        return iceberg ? "an Iceberg" : "";
    }
}
