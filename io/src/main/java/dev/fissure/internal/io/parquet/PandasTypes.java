package dev.fissure.internal.io.parquet;

import dev.fissure.table.ColumnType;
import dev.hardwood.schema.ColumnSchema;
import java.time.LocalDate;
import java.time.Period;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The types that pandas stores as bare integers, and explains only in a note in the footer. */
final class PandasTypes {
    private static final String TEXT = "\"((?:[^\"\\\\]++|\\\\.)*+)\"";
    private static final Pattern COLUMN = Pattern.compile(
            "\"(?:field_)?name\":\\s*" + TEXT + "[^{}]*?\"numpy_type\":\\s*\"((?:period|timedelta64)\\[[-\\w]+])\"");
    private static final Pattern FIELD_NAME = Pattern.compile("\"field_name\":\\s*" + TEXT);
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|(.))");

    private PandasTypes() {}

    /** Returns the type of each such column, such as {@code period[D]}, by its name. */
    static Map<String, String> find(@Nullable String note) {
        Map<String, String> types = new HashMap<>();
        for (Matcher column = COLUMN.matcher(note == null ? "" : note); column.find(); ) {
            Matcher field = FIELD_NAME.matcher(column.group());
            types.put(unescape(field.find() ? field.group(1) : column.group(1)), column.group(2));
        }
        return types;
    }

    private static String unescape(String json) {
        return ESCAPE.matcher(json)
                .replaceAll(escape -> Matcher.quoteReplacement(
                        escape.group(1) == null
                                ? escape.group(2)
                                : Character.toString(Integer.parseInt(escape.group(1), 16))));
    }

    /** Returns a decoder that gives each period's first day, if the column holds days, months, quarters or years. */
    static @Nullable Decoder periods(ParquetFile file, ColumnSchema schema) {
        Period length = length(file.pandasType(schema));
        return length == null
                ? null
                : new Decoders.Fixed(ColumnType.DATE, (batch, column) -> {
                    long[] ordinals = batch.getLongs();
                    Decoders.eachValue(
                            batch,
                            column,
                            row -> column.append(
                                    ordinals[row] == Long.MIN_VALUE
                                            ? null
                                            : LocalDate.EPOCH.plus(
                                                    length.multipliedBy(Math.toIntExact(ordinals[row])))));
                });
    }

    /** Returns a warning for a column that stays a count of some unit, or null. */
    static @Nullable String remark(ParquetFile file, ColumnSchema schema) {
        String type = file.pandasType(schema);
        return type.isEmpty() || length(type) != null
                ? null
                : "In pandas it is " + type + ". It is read as the number of such units"
                        + (type.startsWith("period") ? " since 1970." : ".");
    }

    private static @Nullable Period length(String type) {
        return switch (type) {
            case "period[D]" -> Period.ofDays(1);
            case "period[M]" -> Period.ofMonths(1);
            case "period[Q-DEC]" -> Period.ofMonths(3);
            case "period[Y-DEC]", "period[A-DEC]" -> Period.ofYears(1);
            default -> null;
        };
    }
}
