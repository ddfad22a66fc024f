package dev.fissure.internal.sql.parse;

import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.io.ReadOptions;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A file that a statement reads, with options under the names that {@code ReadOptions} has for them. */
public record FileCall(String path, Map<String, String> options) {
    private static final Map<String, String> DUCKDB_NAMES = Map.of(
            "delim", "separator",
            "sep", "separator",
            "delimiter", "separator",
            "nullstr", "missing",
            "null", "missing",
            "dateformat", "date-format",
            "timestampformat", "date-format",
            "decimal-separator", "decimal",
            "dtypes", "types",
            "column-types", "types");

    /** What these ask for always happens. */
    private static final Set<String> ALWAYS_ON = Set.of("auto-detect", "hive-partitioning");

    /** Reads a file's name in quotes, or a call such as read_csv('a.csv', delim = ';'). */
    static FileCall read(Parser in) {
        boolean call = in.peek().isName();
        if (call) {
            in.next();
            in.expect("(");
        }
        FileCall file = new FileCall(path(in), new TreeMap<>());
        while (call && !in.accept(")")) {
            in.expect(",");
            file.readOption(in);
        }
        return file;
    }

    /** Reads what follows COPY t FROM. */
    public static FileCall readCopy(Parser in) {
        FileCall file = new FileCall(path(in), new TreeMap<>());
        if (in.accept("WITH", "(") || in.accept("(")) {
            do {
                file.readOption(in);
            } while (in.accept(","));
            in.expect(")");
        }
        return file;
    }

    private static String path(Parser in) {
        if (in.peek().is("[")) {
            throw in.unsupported("A list of files is not supported. Write a pattern, such as '{a,b}.csv'.");
        } else if (in.peek().kind() != Token.Kind.STRING) {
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
        String value = in.peek().is(",") || in.peek().is(")") ? "true" : value(in);
        if ((ALWAYS_ON.contains(name) && value.equalsIgnoreCase("true"))
                || name.equals("sample-size")
                || (name.equals("format") && value.matches("(?i)csv|parquet"))) {
            return;
        }
        if (name.equals("separator") && value.equals("\\t")) {
            value = "tab";
        }
        try {
            var unused = ReadOptions.defaults().with(name, value);
        } catch (IllegalArgumentException e) {
            throw new SqlError(SqlError.Kind.INVALID, String.valueOf(e.getMessage()), e).at(token.start());
        }
        options.put(name, value);
    }

    /** A list becomes a,b and a struct becomes a:x,b:y. */
    private static String value(Parser in) {
        Token first = in.peek();
        if (in.accept("[")) {
            return String.join(",", in.listUpTo("]", () -> value(in)));
        } else if (first.kind() == Token.Kind.SYMBOL && first.text().startsWith("{")) {
            StringBuilder pairs = new StringBuilder(in.next().text().substring(1));
            while (!in.atEnd() && !in.peek().is("}")) {
                pairs.append(in.next().text());
            }
            in.expect("}");
            return pairs.toString();
        } else if (first.kind() == Token.Kind.SYMBOL || first.kind() == Token.Kind.PARAMETER) {
            throw in.expected("the option's value");
        }
        return in.next().text();
    }
}
