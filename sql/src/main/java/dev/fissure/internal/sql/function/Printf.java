package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.Casts;
import dev.fissure.internal.sql.value.ValueText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** printf, as in C: a double is rounded from its exact value, where Java's formatter would round its printed digits. */
final class Printf {
    private static final Pattern SPECIFIER = Pattern.compile("%([-+ 0,]*)(\\d{0,4})(?:\\.(\\d{1,3}))?l*(.?)");
    private static final Pattern FIELD = Pattern.compile("\\{\\{|}}|\\{([^{}]*)}");
    private static final int USUAL_DIGITS = 6;

    private Printf() {}

    static void declare(Declarations all) {
        all.function("PRINTF", "...", ValueType.TEXT).byValue(in -> format(in.text(0), in));
        all.function("FORMAT", "...", ValueType.TEXT).byValue(in -> format(fromBraces(in.text(0)), in));
    }

    /** Turns the fields of format, such as {} and {:.2f}, into printf's. */
    private static String fromBraces(String format) {
        return FIELD.matcher(format.replace("%", "%%")).replaceAll(field -> {
            String inner = field.group(1);
            if (inner == null) {
                return field.group().substring(1);
            } else if (!inner.matches("|:,|:[+0]*\\d*,?(\\.\\d+)?[dfex]")) {
                throw new SqlError(
                        SqlError.Kind.UNSUPPORTED,
                        "This field of format is not supported. Use {}, {:,}, {:.2f}, or printf.");
            }
            return inner.isEmpty()
                    ? "%s"
                    : inner.equals(":,")
                            ? "%,d"
                            : (inner.contains(",") ? "%," : "%")
                                    + inner.substring(1).replace(",", "");
        });
    }

    private static String format(String format, Operands in) {
        int[] next = {1};
        return SPECIFIER.matcher(format).replaceAll(specifier -> {
            if (specifier.group().equals("%%")) {
                return "%";
            } else if (next[0] == in.count()) {
                throw new SqlError(SqlError.Kind.BAD_VALUE, "The format has more fields than there are values.");
            }
            int digits = specifier.group(3) == null ? -1 : Integer.parseInt(specifier.group(3));
            Object value = in.value(next[0]++);
            String flags = specifier.group(1);
            String text = convert(specifier.group(4), digits, flags.contains(",") ? "," : "", value);
            if (digits > 0 && specifier.group(4).matches("[diuxXo]")) {
                text = pad(text, "0", digits + (text.startsWith("-") ? 1 : 0));
            }
            boolean signed = !specifier.group(4).equals("s") && !text.startsWith("-");
            text = (signed && flags.contains("+") ? "+" : signed && flags.contains(" ") ? " " : "") + text;
            return Matcher.quoteReplacement(
                    pad(text, flags, specifier.group(2).isEmpty() ? 0 : Integer.parseInt(specifier.group(2))));
        });
    }

    private static String convert(String kind, int digits, String grouping, Object value) {
        if (kind.equals("s")) {
            String text = ValueText.of(value);
            return digits < 0 || digits >= text.codePointCount(0, text.length())
                    ? text
                    : text.substring(0, text.offsetByCodePoints(0, digits));
        }
        if (!kind.matches("[feEgdiuxXoc]")) {
            throw new SqlError(
                    SqlError.Kind.BAD_VALUE, "printf has no %" + kind + ". It has %s, %d, %f, %e, %g, %x, %o and %c.");
        }
        Number number = Casts.toNumber(value, ValueType.DOUBLE);
        if (kind.matches("[feEg]")) {
            double real = number.doubleValue();
            if (!Double.isFinite(real)) {
                return Double.isNaN(real) ? "nan" : real > 0 ? "inf" : "-inf";
            }
            String sign = Math.copySign(1, real) < 0 ? "-" : "";
            return sign + floating(kind, digits < 0 ? USUAL_DIGITS : digits, grouping, new BigDecimal(Math.abs(real)));

        } else if (number instanceof Double
                || number instanceof Float
                || Casts.shortestDecimal(number).scale() > 0) {
            throw new SqlError(SqlError.Kind.BAD_VALUE, "printf needs an integer for %" + kind + ". Use %f.");
        }
        return switch (kind) {
            case "c" -> Character.toString(number.intValue());
            case "x", "X", "o" -> String.format(Locale.ROOT, "%" + kind, number.longValue());
            default ->
                String.format(
                        Locale.ROOT,
                        "%" + grouping + "d",
                        Casts.shortestDecimal(number).toBigInteger());
        };
    }

    private static String floating(String kind, int digits, String grouping, BigDecimal exact) {
        if (kind.equals("f")) {
            return String.format(
                    Locale.ROOT, "%" + grouping + "." + digits + "f", exact.setScale(digits, RoundingMode.HALF_EVEN));
        } else if (!kind.equals("g")) {
            return String.format(
                    Locale.ROOT,
                    "%." + digits + kind,
                    exact.round(new MathContext(digits + 1, RoundingMode.HALF_EVEN)));
        }
        BigDecimal rounded = exact.round(new MathContext(Math.max(1, digits), RoundingMode.HALF_EVEN))
                .stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent < -4 || exponent >= Math.max(1, digits)
                ? floating("e", rounded.precision() - 1, "", rounded)
                : rounded.toPlainString();
    }

    private static String pad(String text, String flags, int width) {
        int missing = Math.max(0, width - text.codePointCount(0, text.length()));
        if (flags.contains("-") || !flags.contains("0")) {
            return flags.contains("-") ? text + " ".repeat(missing) : " ".repeat(missing) + text;
        }
        int sign = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        return text.substring(0, sign) + "0".repeat(missing) + text.substring(sign);
    }
}
