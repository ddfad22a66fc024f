package dev.fissure.internal.io.file;

import dev.fissure.internal.table.column.ColumnBuilder;
import dev.fissure.internal.table.column.ColumnHandle;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The columns that Hive, Spark and DuckDB keep in the names of folders, such as {@code year=2020}, and not in files. */
public final class PartitionColumns {
    private static final List<String> NULLS = List.of("__HIVE_DEFAULT_PARTITION__", "NULL");

    private PartitionColumns() {}

    /** Returns the columns of the files, followed by those of their folders. */
    public static List<ColumnHandle> addTo(Contents contents, FileSet set) {
        List<ColumnHandle> columns = new ArrayList<>(contents.columns());
        find(set).forEach((name, texts) -> {
            if (columns.stream().noneMatch(known -> known.column().name().equalsIgnoreCase(name))) {
                columns.add(column(name, Arrays.asList(texts), contents));
            }
        });
        return columns;
    }

    /** Returns each column's text for each file. */
    private static Map<String, @Nullable String[]> find(FileSet set) {
        Map<String, @Nullable String[]> columns = new LinkedHashMap<>();
        for (int file = 0; file < set.files().size(); file++) {
            Path below = set.root().relativize(set.files().get(file));
            for (int depth = 0; depth < below.getNameCount() - 1; depth++) {
                String[] pair = below.getName(depth).toString().split("=", 2);
                if (pair.length == 2 && !pair[0].isEmpty()) {
                    columns.computeIfAbsent(
                                            unescape(pair[0]),
                                            name -> new String[set.files().size()])[file] =
                            NULLS.contains(pair[1]) ? null : unescape(pair[1]);
                }
            }
        }
        return columns;
    }

    private static String unescape(String text) {
        String escaped = text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25");
        return URLDecoder.decode(escaped, StandardCharsets.UTF_8);
    }

    private static ColumnHandle column(String name, List<@Nullable String> texts, Contents contents) {
        boolean integers = allPrintAs(texts, Long::valueOf);
        boolean dates = allPrintAs(texts, LocalDate::parse);
        Function<String, Object> parser = integers ? Long::valueOf : dates ? LocalDate::parse : text -> text;
        Column column = new Column(name, integers ? ColumnType.BIGINT : dates ? ColumnType.DATE : ColumnType.TEXT);
        return ColumnHandle.lazy(column, contents.rows(), () -> {
            ColumnBuilder builder = new ColumnBuilder(column);
            for (int file = 0; file < texts.size(); file++) {
                String text = texts.get(file);
                Object value = text == null ? null : parser.apply(text);
                for (long row = 0; row < contents.rowsOf(file); row++) {
                    builder.append(value);
                }
            }
            return builder.build();
        });
    }

    /** A value must print as it was written, so that a code such as 007 stays text. */
    private static boolean allPrintAs(List<@Nullable String> texts, Function<String, Object> parser) {
        try {
            return texts.stream()
                    .filter(Objects::nonNull)
                    .allMatch(text -> parser.apply(text).toString().equals(text));
        } catch (NumberFormatException | DateTimeException other) {
            return false;
        }
    }
}
