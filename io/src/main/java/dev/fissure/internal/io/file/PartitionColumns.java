package dev.fissure.internal.io.file;

import dev.fissure.internal.io.cell.Cell;
import dev.fissure.internal.io.cell.DateFormat;
import dev.fissure.internal.io.cell.DateOrder;
import dev.fissure.internal.io.cell.DecimalMark;
import dev.fissure.internal.io.cell.Reading;
import dev.fissure.internal.table.column.ColumnBuilder;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.column.ColumnHandle;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import java.math.BigDecimal;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The columns that Hive, Spark and DuckDB keep in the names of folders, such as {@code year=2020}, and not in files. */
public final class PartitionColumns {
    private static final List<String> NULLS = List.of("__HIVE_DEFAULT_PARTITION__", "NULL");
    private static final Pattern NUMBER =
            Pattern.compile("-?(\\d+(\\.\\d+)?([eE][-+]?\\d{1,3})?|Infinity|inf)|NaN|nan");

    /** Each column's text for each file, under the name that it first had. */
    private final Map<String, List<@Nullable String>> texts = new LinkedHashMap<>();

    private final String source;
    private final ReadSettings settings;

    public PartitionColumns(String source, FileSet set, ReadSettings settings) {
        this.source = source;
        this.settings = settings;
        Map<String, String> spellings = new HashMap<>();
        for (int file = 0; file < set.files().size(); file++) {
            Path below = set.root().relativize(set.files().get(file));
            for (int depth = 0; depth < below.getNameCount() - 1; depth++) {
                String[] pair = below.getName(depth).toString().split("=", 2);
                if (pair.length == 2 && !pair[0].isBlank()) {
                    String name =
                            spellings.computeIfAbsent(ColumnNames.fold(unescape(pair[0])), folded -> unescape(pair[0]));
                    texts.computeIfAbsent(
                                    name,
                                    absent -> new ArrayList<>(Collections.<@Nullable String>nCopies(
                                            set.files().size(), null)))
                            .set(file, NULLS.contains(pair[1]) ? null : unescape(pair[1]));
                }
            }
        }
    }

    public Set<String> names() {
        return texts.keySet();
    }

    /** Returns the columns of the files, followed by those of their folders. */
    public List<ColumnHandle> addTo(Contents contents) throws BadFileException {
        List<ColumnHandle> columns = new ArrayList<>(contents.columns());
        for (Map.Entry<String, List<@Nullable String>> entry : texts.entrySet()) {
            if (columns.stream().noneMatch(known -> known.column().name().equalsIgnoreCase(entry.getKey()))) {
                columns.add(spread(convert(entry.getKey(), entry.getValue()), contents));
            }
        }
        return columns;
    }

    private static String unescape(String text) {
        String escaped = text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25");
        return URLDecoder.decode(escaped, StandardCharsets.UTF_8);
    }

    /** Returns a column with one value for each file. */
    private ColumnData convert(String name, List<@Nullable String> values) throws BadFileException {
        ColumnType declared = settings.types().ofPartition(source, name);
        Set<String> distinct = new HashSet<>();
        for (String text : values) {
            if (text != null && !text.isEmpty()) {
                distinct.add(text);
            }
        }
        ColumnType type = declared != null ? declared : choose(name, List.copyOf(distinct));
        ColumnBuilder builder = new ColumnBuilder(new Column(name, type));
        Cell cell = new Cell(settings.dateFormat(), List.of());
        DateFormat format = settings.dateFormat();
        Reading reading =
                new Reading(type, DecimalMark.POINT, format == null ? DateOrder.DAY_FIRST : format.order(), false);
        for (String text : values) {
            if (text == null || type.equals(ColumnType.TEXT)) {
                builder.append(text);
                continue;
            }
            cell.scan(text);
            if (!reading.append(cell, builder, new byte[0])) {
                throw new BadFileException(
                        Wording.column(source, name),
                        "The folder for " + Wording.quote(text) + " does not fit the type " + type
                                + ". Set another in the option types.");
            }
        }
        return builder.build();
    }

    private ColumnType choose(String name, List<String> values) {
        if (allPrintAs(values, Long::valueOf)) {
            return ColumnType.BIGINT;
        }
        if (allPrintAs(values, LocalDate::parse)) {
            return ColumnType.DATE;
        }
        List<String> numbers = values.stream().filter(NUMBER.asMatchPredicate()).toList();
        // Versions such as 1.1 and 1.10 are not one value.
        if (numbers.size() == values.size()
                && values.stream().allMatch(PartitionColumns::survivesDouble)
                && values.stream()
                                .map(text -> text.replaceFirst("(\\.\\d*?)0+$", "$1"))
                                .distinct()
                                .count()
                        == values.size()) {
            return ColumnType.DOUBLE;
        }
        if (numbers.size() * 2 >= values.size()) {
            settings.warn(
                    Wording.column(source, name),
                    "The column is text, since not all names of its folders are plain numbers. For another type, see the option types.");
        }
        return ColumnType.TEXT;
    }

    /** A code such as 007 does not. */
    private static boolean survivesDouble(String number) {
        if (!Character.isDigit(number.charAt(number.length() - 1))) {
            return true;
        }
        double value = Double.parseDouble(number);
        return !number.matches("-?0\\d.*")
                && Double.isFinite(value)
                && BigDecimal.valueOf(value).compareTo(new BigDecimal(number)) == 0;
    }

    private static boolean allPrintAs(List<String> values, Function<String, Object> parser) {
        try {
            return values.stream()
                    .allMatch(text -> parser.apply(text).toString().equals(text));
        } catch (NumberFormatException | DateTimeException other) {
            return false;
        }
    }

    private static ColumnHandle spread(ColumnData byFile, Contents contents) {
        return ColumnHandle.lazy(byFile.column(), contents.rows(), () -> {
            ColumnBuilder builder = new ColumnBuilder(byFile.column());
            for (int file = 0; file < byFile.rowLimit(); file++) {
                Object value = byFile.isNull(file) ? null : byFile.toObject(byFile.key(file));
                for (long row = 0; row < contents.rowsOf(file); row++) {
                    builder.append(value);
                }
            }
            return builder.build();
        });
    }
}
