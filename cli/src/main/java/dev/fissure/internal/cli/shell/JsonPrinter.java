package dev.fissure.internal.cli.shell;

import dev.fissure.internal.cli.terminal.SafeText;
import java.io.PrintWriter;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prints an array with one object a line. NaN and the infinities, which JSON lacks, are strings. */
final class JsonPrinter {
    private JsonPrinter() {}

    static void print(Rows rows, PrintWriter out) throws SQLException {
        List<String> keys = keys(rows.names());
        StringBuilder line = new StringBuilder();
        boolean first = true;
        while (rows.next()) {
            line.setLength(0);
            line.append(first ? "[{" : ",\n {");
            for (int column = 0; column < keys.size(); column++) {
                line.append(column == 0 ? "" : ",").append(keys.get(column)).append(':');
                line.append(value(rows.cell(column), rows.kind(column)));
            }
            out.append(line.append('}'));
            first = false;
        }
        out.println(first ? "[]" : "]");
    }

    /** Most readers of JSON keep only one value of a repeated key, so repeated names get a number. */
    private static List<String> keys(List<String> names) {
        Set<String> used = new HashSet<>();
        List<String> keys = new ArrayList<>();
        for (String name : names) {
            String key = name;
            for (int number = 2; !used.add(key); number++) {
                key = names.contains(name + "_" + number) ? name : name + "_" + number;
            }
            keys.add(quote(key));
        }
        return keys;
    }

    private static String value(@Nullable String cell, Rows.Kind kind) {
        if (cell == null) {
            return "null";
        }
        return switch (kind) {
            case BOOLEAN -> cell.toLowerCase(Locale.ROOT);
            case NUMBER -> Character.isDigit(cell.charAt(cell.length() - 1)) ? cell : quote(cell);
            case TEXT -> quote(cell);
        };
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder(text.length() + 2).append('"');
        for (int at = 0; at < text.length(); at++) {
            char character = text.charAt(at);
            if (character == '"' || character == '\\') {
                quoted.append('\\').append(character);
            } else if (character == '\n') {
                quoted.append("\\n");
            } else if (SafeText.isControl(character)) {
                quoted.append("\\u").append(HexFormat.of().toHexDigits(character));
            } else {
                quoted.append(character);
            }
        }
        return quoted.append('"').toString();
    }
}
