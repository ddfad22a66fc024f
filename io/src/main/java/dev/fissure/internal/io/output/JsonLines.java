package dev.fissure.internal.io.output;

import dev.fissure.internal.io.file.ColumnNames;
import dev.fissure.internal.io.file.OutputRows;
import dev.fissure.internal.io.file.Wording;
import java.io.IOException;
import java.io.Writer;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one JSON object for each row. Dates, times, NaN and the infinities, which JSON lacks, are strings. */
final class JsonLines {
    private JsonLines() {}

    static long write(Writer writer, OutputRows rows) throws IOException {
        List<String> keys = ColumnNames.of(rows.fields()).stream()
                .map(name -> quote(name) + ":")
                .toList();
        StringBuilder line = new StringBuilder();
        long count = 0;
        for (; rows.next(); count++) {
            line.setLength(0);
            line.append('{');
            for (int column = 0; column < keys.size(); column++) {
                line.append(column == 0 ? "" : ",").append(keys.get(column)).append(value(rows.value(column)));
            }
            writer.append(line.append("}\n"));
        }
        return count;
    }

    private static String value(@Nullable Object value) {
        if (value == null) {
            return "null";
        }
        boolean bare =
                value instanceof Boolean || (value instanceof Number number && Double.isFinite(number.doubleValue()));
        return bare ? Wording.value(value) : quote(Wording.value(value));
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder(text.length() + 2).append('"');
        for (int at = 0; at < text.length(); at++) {
            char character = text.charAt(at);
            switch (character) {
                case '"', '\\' -> quoted.append('\\').append(character);
                case '\n' -> quoted.append("\\n");
                default -> {
                    // Some readers of lines also end one at Unicode's separators.
                    if (Character.isISOControl(character) || character == '\u2028' || character == '\u2029') {
                        quoted.append("\\u").append(HexFormat.of().toHexDigits(character));
                    } else {
                        quoted.append(character);
                    }
                }
            }
        }
        return quoted.append('"').toString();
    }
}
