package dev.fissure.internal.sql.parse;

import dev.fissure.internal.io.file.OptionText;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.io.ReadOptions;
import dev.fissure.table.Column;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Files that a statement reads, with options under the names that {@code ReadOptions} has for them. */
public final class FileCall {
    private static final Map<String, String> DUCKDB_NAMES = Map.of(
            "delim",
            "separator",
            "sep",
            "separator",
            "delimiter",
            "separator",
            "nullstr",
            "missing",
            "null",
            "missing",
            "dateformat",
            "date-format",
            "timestampformat",
            "date-format",
            "decimal-separator",
            "decimal",
            "dtypes",
            "types",
            "column-types",
            "types");

    /** DuckDB's switches, each with the option that it sets. */
    private static final Map<String, Map<String, String>> SWITCHES = Map.of(
            "all-varchar", Map.of("types", "*:text"),
            "null-padding", Map.of("ragged", "pad"),
            "ignore-errors", Map.of("ragged", "skip"));

    /** What these ask for always happens. */
    private static final Set<String> ALWAYS_ON = Set.of("auto-detect", "hive-partitioning");

    /** Fissure finds these out, and reads all rows to do so. */
    private static final Set<String> NOT_NEEDED = Set.of("sample-size", "compression");

    private final List<String> paths;
    private final Map<String, String> options = new TreeMap<>();
    private final List<String> names = new ArrayList<>();
    private final List<String> typesInOrder = new ArrayList<>();

    private FileCall(List<String> paths) {
        this.paths = paths;
    }

    /** Reads a file's name in quotes, or a call such as read_csv('a.csv', delim = ';'). */
    static FileCall read(Parser in) {
        if (!in.peek().isName()) {
            return new FileCall(List.of(path(in)));
        }
        in.next();
        in.expect("(");
        FileCall file = new FileCall(in.accept("[") ? in.listUpTo("]", () -> path(in)) : List.of(path(in)));
        while (!in.accept(")")) {
            in.expect(",");
            file.readOption(in);
        }
        return file;
    }

    /** Reads what follows COPY t FROM. */
    public static FileCall readCopy(Parser in) {
        FileCall file = new FileCall(List.of(path(in)));
        in.skip("WITH");
        if (in.accept("(")) {
            do {
                file.readOption(in);
            } while (in.accept(","));
            in.expect(")");
        } else if (in.accept("CSV") && in.accept("HEADER")) {
            file.options.put("header", "true");
        }
        return file;
    }

    /** Returns the first path. */
    public String path() {
        return paths.getFirst();
    }

    public Map<String, String> options() {
        return Map.copyOf(options);
    }

    /** Returns the names that are given to the first columns. */
    List<String> names() {
        return names;
    }

    /** Returns the table of the one file, or a union of several. */
    SqlNode rows(Sources sources, SqlParserPos position) {
        List<NamedTable> tables =
                paths.stream().map(path -> table(path, sources)).toList();
        boolean byName = OptionText.truth("union-by-name", options.getOrDefault("union-by-name", "false"));
        SqlNode rows = null;
        for (NamedTable table : tables) {
            SqlNode name = new SqlIdentifier(table.name(), position);
            if (tables.size() == 1) {
                return name;
            } else if (!byName
                    && !Set.copyOf(table.columnNames())
                            .equals(Set.copyOf(tables.getFirst().columnNames()))) {
                throw new SqlError(
                        SqlError.Kind.INVALID,
                        "The files have different columns. To read them together, add union_by_name = true.");
            }
            rows = rows == null
                    ? Nodes.selectAll(name, null)
                    : Nodes.UNION_ALL_BY_NAME.createCall(position, rows, Nodes.selectAll(name, null));
        }
        return Objects.requireNonNull(rows);
    }

    private NamedTable table(String path, Sources sources) {
        if (typesInOrder.isEmpty()) {
            return sources.file(path, options);
        }
        // The option types needs the names of the columns, which only a first reading tells.
        List<Column> columns = sources.file(path, options).columns();
        if (columns.size() < typesInOrder.size()) {
            throw new SqlError(
                    SqlError.Kind.INVALID,
                    "The file has " + columns.size() + " columns, but " + typesInOrder.size() + " types are given.");
        }
        Map<String, String> typed = new TreeMap<>(options);
        for (int at = 0; at < typesInOrder.size(); at++) {
            addType(typed, columns.get(at).name(), typesInOrder.get(at));
        }
        return sources.file(path, typed);
    }

    public static void addType(Map<String, String> options, String column, String type) {
        add(options, "types", '"' + column.replace("\"", "\"\"") + "\":" + type);
    }

    private static void add(Map<String, String> options, String name, String value) {
        options.merge(name, value, (earlier, later) -> name.equals("types") ? earlier + "," + later : later);
    }

    private static String path(Parser in) {
        if (in.peek().kind() != Token.Kind.STRING) {
            throw in.expected("the name of a file in single quotes");
        }
        return in.next().text();
    }

    private void readOption(Parser in) {
        Token token = in.name("an option");
        String given = token.text().toLowerCase(Locale.ROOT).replace('_', '-');
        String name = DUCKDB_NAMES.getOrDefault(given, given);
        in.skip(":");
        in.skip("=");
        in.skip("=>");
        try {
            if (name.equals("names") || name.equals("column-names")) {
                in.expect("[");
                names.addAll(in.listUpTo("]", () -> value(in)));
            } else if (name.equals("types") && in.accept("[")) {
                typesInOrder.addAll(in.listUpTo("]", () -> value(in)));
            } else if (name.equals("columns")) {
                struct(in).forEach((column, type) -> {
                    names.add(column);
                    typesInOrder.add(type);
                });
            } else if (name.equals("types") && in.peek().kind() == Token.Kind.SYMBOL) {
                struct(in).forEach((column, type) -> addType(options, column, type));
            } else {
                set(name, in.peek().is(",") || in.peek().is(")") ? "true" : value(in));
            }
            options.forEach((option, value) -> {
                var unused = ReadOptions.defaults().with(option, value);
            });
        } catch (IllegalArgumentException e) {
            throw new SqlError(SqlError.Kind.INVALID, String.valueOf(e.getMessage()), e).at(token.start());
        }
    }

    private void set(String name, String value) {
        Map<String, String> switched = SWITCHES.get(name);
        if (switched != null) {
            if (OptionText.truth(name, value)) {
                switched.forEach((option, setting) -> add(options, option, setting));
            }
        } else if (!(ALWAYS_ON.contains(name) && OptionText.truth(name, value))
                && !NOT_NEEDED.contains(name)
                && !(name.equals("format") && value.matches("(?i)csv|parquet"))) {
            add(options, name, value);
        }
    }

    /** Reads {'a': 'x', b: 'y'}. A word right after the brace is a part of its token. */
    private static Map<String, String> struct(Parser in) {
        if (in.peek().kind() != Token.Kind.SYMBOL || !in.peek().text().startsWith("{")) {
            throw in.expected("names and types, as in {'zip': 'VARCHAR'}");
        }
        Map<String, String> entries = new LinkedHashMap<>();
        String word = in.next().text().substring(1);
        do {
            String key = entries.isEmpty() && !word.isEmpty() ? word : value(in);
            in.expect(":");
            entries.put(key, value(in));
        } while (in.accept(",") && !in.peek().is("}"));
        in.expect("}");
        return entries;
    }

    /** A list becomes a,b. */
    private static String value(Parser in) {
        if (in.accept("[")) {
            return String.join(",", in.listUpTo("]", () -> value(in)));
        } else if (in.peek().kind() == Token.Kind.SYMBOL || in.peek().kind() == Token.Kind.PARAMETER) {
            throw in.expected("the option's value");
        }
        return in.next().text();
    }
}
