package dev.fissure.internal.sql.function;

import com.google.common.hash.Hashing;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.ValueText;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.calcite.runtime.SqlFunctions;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.jspecify.annotations.Nullable;

/** The functions of text. They count code points, so no script is cut in half. */
final class TextFunctions {
    private static final Pattern MARKS = Pattern.compile("\\p{M}");
    private static final String EIGHTHS = "▏▎▍▌▋▊▉";
    private static final int USUAL_BAR = 80;
    private static final int WIDEST_BAR = 1_000;

    private TextFunctions() {}

    static void declare(Declarations all) {
        all.standard("CHAR_LENGTH, CHARACTER_LENGTH").neverFails().byValue(in -> length(in.text(0)));
        all.function("LEN", "any", ValueType.INTEGER)
                .neverFails()
                .byValue(in -> in.value(0) instanceof List<?> list ? list.size() : length(in.text(0)));
        all.borrowed(SqlLibraryOperators.LENGTH).neverFails().byValue(in -> length(in.text(0)));
        all.standard("OCTET_LENGTH")
                .byValue(in -> (in.value(0) instanceof byte[] bytes
                                ? bytes
                                : in.text(0).getBytes(StandardCharsets.UTF_8))
                        .length);
        all.standard("UPPER").neverFails().byValue(in -> in.text(0).toUpperCase(Locale.ROOT));
        all.standard("LOWER").neverFails().byValue(in -> in.text(0).toLowerCase(Locale.ROOT));
        all.standard("INITCAP").byValue(in -> SqlFunctions.initcap(in.text(0)));
        all.standard("ASCII")
                .byValue(in -> in.text(0).isEmpty() ? 0 : in.text(0).codePointAt(0));
        all.borrowed(SqlLibraryOperators.CHR).byValue(in -> SqlFunctions.charFromUtf8(in.clamped(0)));
        all.standard("CHAR").byValue(in -> SqlFunctions.charFromAscii(in.clamped(0)));
        all.standard("SPACE").byValue(in -> " ".repeat(Math.max(0, in.clamped(0))));
        all.borrowed(SqlLibraryOperators.MD5)
                .byValue(in -> in.value(0) instanceof byte[] bytes
                        ? SqlFunctions.md5(new org.apache.calcite.avatica.util.ByteString(bytes))
                        : SqlFunctions.md5(in.text(0)));
        all.standard("CONVERT").byValue(in -> SqlFunctions.convertWithCharset(in.text(0), in.text(1), in.text(2)));
        all.function("TRANSLATE", "text, text, text", ValueType.TEXT)
                .byValue(in -> in.count() == 2
                        ? SqlFunctions.translateWithCharset(in.text(0), in.text(1))
                        : translate(in.text(0), in.text(1), in.text(2)));
        all.function("STRLEN", "text", ValueType.BIGINT)
                .neverFails()
                .byValue(in -> in.text(0).getBytes(StandardCharsets.UTF_8).length);
        all.function(
                        "STRING_SPLIT",
                        "text, text",
                        ReturnTypes.ARG0.andThen(SqlTypeTransforms.TO_ARRAY).andThen(SqlTypeTransforms.FORCE_NULLABLE))
                .byValue(in -> in.text(1).isEmpty() && !in.text(0).isEmpty()
                        ? in.text(0).codePoints().mapToObj(Character::toString).toList()
                        : List.of(in.text(0).split(Pattern.quote(in.text(1)), -1)));
        all.alias("STR_SPLIT, SPLIT, STRING_TO_ARRAY", "STRING_SPLIT");
        all.function("UNICODE", "text", ValueType.INTEGER)
                .byValue(in -> in.text(0).isEmpty() ? -1 : in.text(0).codePointAt(0));
        all.function("STRIP_ACCENTS", "text", ValueType.TEXT)
                .byValue(in -> Normalizer.normalize(
                        MARKS.matcher(Normalizer.normalize(in.text(0), Normalizer.Form.NFD))
                                .replaceAll(""),
                        Normalizer.Form.NFC));
        all.function("SHA256", "text", ValueType.TEXT)
                .byValue(in -> Hashing.sha256()
                        .hashString(in.text(0), StandardCharsets.UTF_8)
                        .toString());
        all.function("LEVENSHTEIN", "text, text", ValueType.BIGINT).byValue(TextFunctions::editDistance);
        all.function("BAR", "number, number, number, number?", ValueType.TEXT).byValue(TextFunctions::bar);
        all.alias("INSTR", "STRPOS");
        all.alias("LCASE", "LOWER");
        all.alias("UCASE", "UPPER");
        all.alias("PREFIX", "STARTS_WITH");
        all.alias("SUFFIX", "ENDS_WITH");

        all.standard("||")
                .neverFails()
                .byValue(in -> in.value(0) instanceof List<?>
                        ? CollectionFunctions.concat(in.list(0), in.list(1))
                        : like(in, characters(in, 0) + characters(in, 1)));
        all.borrowed(SqlLibraryOperators.CONCAT_FUNCTION_WITH_NULL).seesNulls().byValue(in -> join("", in.all()));
        all.borrowed(SqlLibraryOperators.CONCAT_WS)
                .seesNulls()
                .byValue(in ->
                        in.orNull(0) == null ? null : join(in.text(0), in.all().subList(1, in.count())));
        all.borrowed(SqlLibraryOperators.REPEAT).byValue(in -> in.text(0).repeat(Math.max(0, in.clamped(1))));
        all.standard("REPLACE")
                .needsOnlyTypes()
                .byValue(in -> in.text(1).isEmpty() ? in.text(0) : in.text(0).replace(in.text(1), in.text(2)));
        all.function("REVERSE", "text", ValueType.TEXT)
                .byValue(in -> new StringBuilder(in.text(0)).reverse().toString());

        all.standard("SUBSTRING").needsOnlyTypes().byValue(TextFunctions::substring);
        all.function("SUBSTR", "text, integer, integer?", ValueType.TEXT).byValue(TextFunctions::substring);
        all.function("LEFT", "text, integer", ValueType.TEXT).byValue(in -> slice(in.text(0), 0, kept(in)));
        all.function("RIGHT", "text, integer", ValueType.TEXT)
                .byValue(in -> slice(in.text(0), length(in.text(0)) - kept(in), Long.MAX_VALUE));
        all.function("LPAD", "text, integer, text", ValueType.TEXT)
                .byValue(in -> padding(in) + slice(in.text(0), 0, in.clamped(1)));
        all.function("RPAD", "text, integer, text", ValueType.TEXT)
                .byValue(in -> slice(in.text(0), 0, in.clamped(1)) + padding(in));
        all.standard("OVERLAY").byValue(TextFunctions::overlay);
        all.borrowed(SqlLibraryOperators.SPLIT_PART)
                .byValue(in -> SqlFunctions.splitPart(in.text(0), in.text(1), in.clamped(2)));
        for (String name : List.of("TRIM", "LTRIM", "RTRIM")) {
            all.function(name, "text, text?", ValueType.TEXT)
                    .byValue(in -> trim(
                            in.text(0),
                            in.count() > 1 ? in.text(1) : " ",
                            !name.equals("RTRIM"),
                            !name.equals("LTRIM")));
        }
        all.standard("POSITION")
                .byValue(in -> position(characters(in, 1), characters(in, 0), in.count() > 2 ? in.clamped(2) : 1));
        all.function("STRPOS", "text, text", ValueType.INTEGER).byValue(in -> position(in.text(0), in.text(1), 1));
        all.function("CONTAINS", "text, text", ValueType.BOOLEAN)
                .neverFails()
                .byValue(in -> in.text(0).contains(in.text(1)));
        all.borrowed(SqlLibraryOperators.STARTS_WITH)
                .neverFails()
                .byValue(in -> characters(in, 0).startsWith(characters(in, 1)));
        all.borrowed(SqlLibraryOperators.ENDS_WITH)
                .neverFails()
                .byValue(in -> characters(in, 0).endsWith(characters(in, 1)));

        all.standard("USER, CURRENT_USER, SESSION_USER").byValue(in -> "sa");
        all.standard("SYSTEM_USER").byValue(in -> System.getProperty("user.name"));
        all.standard("CURRENT_PATH, CURRENT_ROLE, CURRENT_CATALOG").byValue(in -> "");
    }

    /** Returns a text, or a binary string with a character for each byte. */
    private static String characters(Operands in, int position) {
        return in.value(position) instanceof byte[] bytes
                ? new String(bytes, StandardCharsets.ISO_8859_1)
                : in.text(position);
    }

    /** Turns characters back into a binary string where the function gives one. */
    private static Object like(Operands in, String characters) {
        return in.call().type().kind() == ValueType.Kind.BINARY
                ? characters.getBytes(StandardCharsets.ISO_8859_1)
                : characters;
    }

    private static String join(String separator, List<@Nullable Object> values) {
        StringJoiner text = new StringJoiner(separator);
        for (Object value : values) {
            if (value != null) {
                text.add(ValueText.of(value));
            }
        }
        return text.toString();
    }

    /** A character that {@code to} has no counterpart for is dropped. */
    private static String translate(String text, String from, String to) {
        StringBuilder translated = new StringBuilder();
        text.codePoints().forEach(character -> {
            int index = from.indexOf(character);
            long place = index < 0 ? -1 : from.codePointCount(0, index);
            translated.append(index < 0 ? Character.toString(character) : slice(to, place, place + 1));
        });
        return translated.toString();
    }

    /** Counts the edits in bytes of UTF-8, as DuckDB does. */
    private static int editDistance(Operands in) {
        byte[] target = in.text(1).getBytes(StandardCharsets.UTF_8);
        int[] costs = IntStream.rangeClosed(0, target.length).toArray();
        for (byte next : in.text(0).getBytes(StandardCharsets.UTF_8)) {
            in.call().run().checkpoint();
            int diagonal = costs[0]++;
            for (int at = 1; at < costs.length; at++) {
                int replaced = diagonal + (next == target[at - 1] ? 0 : 1);
                diagonal = costs[at];
                costs[at] = Math.min(replaced, Math.min(costs[at], costs[at - 1]) + 1);
            }
        }
        return costs[target.length];
    }

    /** Draws a value between a least and a greatest one, padded to a width. */
    private static String bar(Operands in) {
        double width = in.count() > 3 ? in.number(3).doubleValue() : USUAL_BAR;
        if (!(width >= 1 && width <= WIDEST_BAR)) {
            throw new SqlError(SqlError.Kind.BAD_VALUE, "The width of a bar must be from 1 to " + WIDEST_BAR + ".");
        }
        double least = in.number(1).doubleValue();
        double filled =
                width * (in.number(0).doubleValue() - least) / (in.number(2).doubleValue() - least);
        int eighths = (int) (Math.clamp(filled, 0, width) * 8);
        String bar =
                "█".repeat(eighths / 8) + (eighths % 8 == 0 ? "" : EIGHTHS.substring(eighths % 8 - 1, eighths % 8));
        return bar + " ".repeat(Math.max(0, (int) width - bar.length()));
    }

    private static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    /** Searches forward from a position, or backward from one that is counted from the end. */
    private static int position(String text, String part, int from) {
        if (from == 0) {
            throw new SqlError(SqlError.Kind.BAD_VALUE, "A search cannot start at position 0.");
        }
        if (Math.abs(from) > Math.max(1, length(text))) {
            return 0;
        }
        int index = from > 0
                ? text.indexOf(part, slice(text, 0, from - 1L).length())
                : slice(text, 0, length(text) + from + 1L).lastIndexOf(part);
        return index < 0 ? 0 : text.codePointCount(0, index) + 1;
    }

    private static Object substring(Operands in) {
        long from = in.clamped(1) - 1L;
        if (in.clamped(1) < 0) {
            in.warn(
                    "A negative start lies before the text, as in PostgreSQL. To count from the end, write right(s, 2) or s[-2:].");
        }
        if (in.count() > 2 && in.clamped(2) < 0) {
            throw new SqlError(SqlError.Kind.BAD_VALUE, "The length of a substring cannot be negative.");
        }
        return like(in, slice(characters(in, 0), from, in.count() > 2 ? from + in.clamped(2) : Long.MAX_VALUE));
    }

    private static Object overlay(Operands in) {
        String text = characters(in, 0);
        String inserted = characters(in, 1);
        long start = in.clamped(2) - 1L;
        return like(
                in,
                slice(text, 0, start)
                        + inserted
                        + slice(text, start + (in.count() > 3 ? in.clamped(3) : length(inserted)), Long.MAX_VALUE));
    }

    private static String trim(String text, String characters, boolean leading, boolean trailing) {
        int start = 0;
        int end = text.length();
        while (leading && start < end && characters.indexOf(text.codePointAt(start)) >= 0) {
            start = text.offsetByCodePoints(start, 1);
        }
        while (trailing && start < end && characters.indexOf(text.codePointBefore(end)) >= 0) {
            end = text.offsetByCodePoints(end, -1);
        }
        return text.substring(start, end);
    }

    /** For LEFT and RIGHT, a negative count is the number of characters to leave out. */
    private static long kept(Operands in) {
        return in.clamped(1) < 0 ? (long) length(in.text(0)) + in.clamped(1) : in.clamped(1);
    }

    private static String padding(Operands in) {
        long missing = Math.max(0, (long) in.clamped(1) - length(in.text(0)));
        int filler = length(in.text(2));
        return filler == 0 ? "" : slice(in.text(2).repeat((int) Math.ceilDiv(missing, filler)), 0, missing);
    }

    private static String slice(String text, long from, long to) {
        int first = Math.clamp(from, 0, length(text));
        int start = text.offsetByCodePoints(0, first);
        return text.substring(start, text.offsetByCodePoints(start, Math.clamp(to, first, length(text)) - first));
    }
}
