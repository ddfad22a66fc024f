package dev.fissure.internal.sql.function;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.ValueText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.jspecify.annotations.Nullable;

/** The functions of regular expressions, with RE2's syntax and in its linear time. */
public final class RegexFunctions {
    private RegexFunctions() {}

    /** One thread's last pattern, which is nearly always its next. */
    private static final class Patterns {
        private List<String> key = List.of();
        private @Nullable Pattern pattern;

        Matcher matcher(String text, String source, String options) {
            if (pattern == null || !key.get(0).equals(source) || !key.get(1).equals(options)) {
                pattern = compile(source, options);
                key = List.of(source, options);
            }
            return pattern.matcher(text);
        }

        /** Takes the text and the pattern from the first two operands, and the options from another if it is there. */
        Matcher matcher(Operands in, int options) {
            return matcher(in.text(0), in.text(1), in.count() > options ? in.text(options) : "");
        }
    }

    static void declare(Declarations all) {
        SqlReturnTypeInference texts = Declarations.typeOf(ValueType.TEXT)
                .andThen(SqlTypeTransforms.TO_ARRAY)
                .andThen(SqlTypeTransforms.FORCE_NULLABLE);
        body(
                all.standard("SIMILAR TO"),
                (patterns, in) -> patterns.matcher(
                                in.text(0), similar(in.text(1), in.count() > 2 ? in.text(2) : ""), "s")
                        .matches());
        body(
                all.standard("POSIX REGEX CASE SENSITIVE"),
                (patterns, in) -> patterns.matcher(in, 2).find());
        body(
                all.standard("POSIX REGEX CASE INSENSITIVE"),
                (patterns, in) -> patterns.matcher(in.text(0), in.text(1), "i").find());
        body(
                all.function("REGEXP_MATCHES", "text, text, text?", ValueType.BOOLEAN),
                (patterns, in) -> patterns.matcher(in, 2).find());
        body(
                all.function("REGEXP_FULL_MATCH", "text, text, text?", ValueType.BOOLEAN),
                (patterns, in) -> patterns.matcher(in, 2).matches());
        body(
                all.function("REGEXP_SPLIT_TO_ARRAY", "text, text, text?", texts),
                (patterns, in) -> split(patterns.matcher(in, 2), in.text(0)));
        all.alias("STRING_SPLIT_REGEX, STR_SPLIT_REGEX", "REGEXP_SPLIT_TO_ARRAY");
        body(all.function("REGEXP_EXTRACT", "text, text, integer?, any?", ValueType.TEXT), RegexFunctions::extract);
        body(all.function("REGEXP_EXTRACT_ALL", "text, text, integer?, text?", texts), (patterns, in) -> {
            List<@Nullable String> found = new ArrayList<>();
            for (Matcher match = patterns.matcher(in, 3); match.find(); ) {
                found.add(group(match, in.count() > 2 ? in.clamped(2) : 0));
            }
            return found;
        });
        body(
                all.function("REGEXP_REPLACE", "text, text, text, text?", ValueType.TEXT),
                (patterns, in) -> replace(
                        patterns.matcher(in, 3),
                        in.text(0),
                        in.text(2),
                        in.count() > 3 && in.text(3).contains("g")));
    }

    public static boolean isFound(String pattern, String text) {
        return compile(pattern, "").matcher(text).find();
    }

    /** An empty match splits only between two characters, and not next to another match. */
    private static List<String> split(Matcher match, String text) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        while (match.find()) {
            if (match.end() > match.start()
                    || (match.start() > start
                            && match.start() < text.length()
                            && !Character.isLowSurrogate(text.charAt(match.start())))) {
                parts.add(text.substring(start, match.start()));
                start = match.end();
            }
        }
        parts.add(text.substring(start));
        return parts;
    }

    /** With two numbers, as in BigQuery, they say where to start and which match to take. */
    private static @Nullable Object extract(Patterns patterns, Operands in) {
        if (in.count() < 4 || !(in.value(3) instanceof Number)) {
            Matcher match = patterns.matcher(in, 3);
            return match.find() ? group(match, in.count() > 2 ? in.clamped(2) : 0) : null;
        } else if (in.clamped(2) < 1 || in.clamped(3) < 1) {
            throw new SqlError(
                    SqlError.Kind.BAD_VALUE, "The position and the occurrence of regexp_extract count from 1.");
        }
        Matcher match = patterns.matcher(in.text(0), in.text(1), "");
        boolean found = in.clamped(2) <= in.text(0).length() && match.find(in.clamped(2) - 1);
        for (int occurrence = 1; found && occurrence < in.clamped(3); occurrence++) {
            found = match.find();
        }
        return found ? match.group(Math.min(1, match.groupCount())) : null;
    }

    private static void body(ScalarFunction function, BiFunction<Patterns, Operands, @Nullable Object> body) {
        function.withState(call -> {
            Patterns patterns = new Patterns();
            return in -> body.apply(patterns, in);
        });
    }

    private static Pattern compile(String source, String options) {
        if (!options.matches("[cilmnpsg]*")) {
            throw new SqlError(
                    SqlError.Kind.BAD_VALUE,
                    "The options of a regular expression are c, i, l, m, n, p, s and g, not "
                            + ValueText.literal(options) + ".");
        }
        int flags = (options.lastIndexOf('i') > options.lastIndexOf('c') ? Pattern.CASE_INSENSITIVE : 0)
                | (options.contains("s") ? Pattern.DOTALL : 0);
        try {
            return Pattern.compile(options.contains("l") ? Pattern.quote(source) : source, flags);
        } catch (PatternSyntaxException e) {
            throw new SqlError(
                    SqlError.Kind.BAD_VALUE,
                    "The regular expression " + ValueText.literal(source) + " is not valid: " + e.getDescription()
                            + ".",
                    e);
        }
    }

    private static @Nullable String group(Matcher match, int group) {
        if (group < 0) {
            throw new SqlError(SqlError.Kind.BAD_VALUE, "The number of a group cannot be negative.");
        }
        return group > match.groupCount() ? null : match.group(group);
    }

    /** In the replacement, \1 is a group and \\ a backslash. As in RE2, no empty match follows a match at once. */
    private static String replace(Matcher match, String text, String replacement, boolean everywhere) {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        for (boolean first = true; (first || everywhere) && match.find(); first = false) {
            boolean withinPair = match.start() < text.length() && Character.isLowSurrogate(text.charAt(match.start()));
            if ((!first && match.end() == copied) || withinPair) {
                continue;
            }
            result.append(text, copied, match.start());
            for (int at = 0; at < replacement.length(); at++) {
                boolean escaped = replacement.charAt(at) == '\\' && at + 1 < replacement.length();
                char next = replacement.charAt(escaped ? ++at : at);
                if (escaped && next >= '0' && next <= '9') {
                    result.append(Objects.requireNonNullElse(group(match, next - '0'), ""));
                } else {
                    result.append(next);
                }
            }
            copied = match.end();
        }
        return result.append(text, copied, text.length()).toString();
    }

    /** Translates a pattern of standard SQL's SIMILAR TO, in which % and _ are the wildcards and a dot is a dot. */
    private static String similar(String pattern, String escape) {
        if (escape.length() > 1) {
            throw new SqlError(SqlError.Kind.BAD_VALUE, "The ESCAPE of SIMILAR TO must be one character.");
        }
        StringBuilder regex = new StringBuilder();
        int brackets = 0;
        for (int at = 0; at < pattern.length(); at++) {
            String next = pattern.substring(at, at + 1);
            if (next.equals(escape) && at + 1 < pattern.length()) {
                regex.append(Pattern.quote(pattern.substring(++at, at + 1)));
            } else if (brackets > 0 || next.equals("[")) {
                brackets += next.equals("[") ? 1 : next.equals("]") ? -1 : 0;
                regex.append(next);
            } else {
                regex.append(
                        next.equals("%") ? ".*" : next.equals("_") ? "." : ".^$\\".contains(next) ? "\\" + next : next);
            }
        }
        String translated = regex.toString();
        for (String name : List.of("ALPHA", "UPPER", "LOWER", "DIGIT", "SPACE", "ALNUM")) {
            translated = translated.replace("[:" + name + ":]", "[:" + name.toLowerCase(Locale.ROOT) + ":]");
        }
        return translated;
    }
}
