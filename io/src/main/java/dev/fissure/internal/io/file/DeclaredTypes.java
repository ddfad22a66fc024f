package dev.fissure.internal.io.file;

import dev.fissure.internal.text.Suggestions;
import dev.fissure.table.ColumnType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The value of the option {@code types}, such as {@code zip:text,price:decimal(9,2)}. Immutable. */
public final class DeclaredTypes {
    static final DeclaredTypes NONE = new DeclaredTypes(Map.of());

    private static final String EVERY_COLUMN = "*";
    private static final Pattern ENTRY = Pattern.compile(
            "\\G\\s*+(?:\"((?:[^\"]|\"\")*+)\"|([^,\"]+?))\\s*[:=]\\s*(\\w+(?:\\s*\\([\\d\\s,]*\\))?)\\s*(?:,|$)");
    private static final Pattern DECIMAL = Pattern.compile("(?:decimal|numeric)\\((\\d{1,3})(?:,(\\d{1,3}))?\\)");

    private final Map<String, ColumnType> byName;

    private DeclaredTypes(Map<String, ColumnType> byName) {
        this.byName = byName;
    }

    DeclaredTypes plus(String text) {
        Map<String, ColumnType> all = new LinkedHashMap<>(byName);
        Matcher entry = ENTRY.matcher(text);
        int end = 0;
        while (entry.find()) {
            String name = entry.group(1) != null ? entry.group(1).replace("\"\"", "\"") : entry.group(2);
            all.put(ColumnNames.fold(name), parseType(entry.group(3)));
            end = entry.end();
        }
        if (end == 0 || end < text.length()) {
            throw OptionText.unsuitable("types", text, "a list such as zip:text,price:decimal(9,2)");
        }
        return new DeclaredTypes(all);
    }

    private static ColumnType parseType(String text) {
        String name = text.toLowerCase(Locale.ROOT).replaceAll("\\s", "");
        Matcher decimal = DECIMAL.matcher(name);
        if (decimal.matches()) {
            int scale = decimal.group(2) == null ? 0 : Integer.parseInt(decimal.group(2));
            return ColumnType.decimal(Integer.parseInt(decimal.group(1)), scale);
        }
        return switch (name) {
            case "boolean" -> ColumnType.BOOLEAN;
            case "integer", "int" -> ColumnType.INTEGER;
            case "bigint" -> ColumnType.BIGINT;
            case "real" -> ColumnType.REAL;
            case "double" -> ColumnType.DOUBLE;
            case "date" -> ColumnType.DATE;
            case "timestamp", "timestamp(6)" -> ColumnType.TIMESTAMP;
            case "timestamp(9)" -> ColumnType.TIMESTAMP_NANOS;
            case "text", "varchar" -> ColumnType.TEXT;
            default ->
                throw new IllegalArgumentException("Unknown type " + Wording.quote(text) + " in the option types. The"
                        + " types are boolean, integer, bigint, real, double, decimal(P,S), date, timestamp,"
                        + " timestamp(9) and text.");
        };
    }

    /**
     * Returns the type given for each column, or null. A name that matches none is most likely a slip and is refused,
     * unless it is written {@code file.column} for another file, since one set of options may serve several.
     */
    public List<@Nullable ColumnType> resolve(String source, List<String> columns, Set<String> partitions)
            throws BadFileException {
        String table = prefix(source);
        Set<String> unused = new LinkedHashSet<>(byName.keySet());
        unused.remove(EVERY_COLUMN);
        List<@Nullable ColumnType> types = new ArrayList<>();
        for (String column : columns) {
            ColumnType own = named(table, column);
            types.add(own != null ? own : byName.get(EVERY_COLUMN));
        }
        Stream.concat(columns.stream(), partitions.stream())
                .map(ColumnNames::fold)
                .forEach(name -> {
                    unused.remove(name);
                    unused.remove(table + name);
                });
        for (String name : unused) {
            String suggestion =
                    Suggestions.didYouMean(name.startsWith(table) ? name.substring(table.length()) : name, columns);
            boolean mistyped = suggestion.contains(".");
            if (name.startsWith(table) || !name.contains(".") || mistyped) {
                throw new BadFileException(
                        source,
                        "It has no column " + Wording.quote(name) + ", which the option types names."
                                + (suggestion.isEmpty()
                                        ? " For a column of another file, write file.column."
                                        : suggestion));
            }
        }
        return types;
    }

    /** Returns the type that is given for a column by its name, and not by {@code *}. */
    @Nullable
    ColumnType ofPartition(String source, String column) {
        return named(prefix(source), column);
    }

    private @Nullable ColumnType named(String prefix, String column) {
        String name = ColumnNames.fold(column);
        return byName.getOrDefault(prefix + name, byName.get(name));
    }

    private static String prefix(String source) {
        return ColumnNames.fold(FileNames.tableName(source)) + ".";
    }
}
