package dev.fissure.internal.sql.function;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.vector.ValueOrder;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.internal.sql.value.ValueText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.jspecify.annotations.Nullable;

/** DuckDB's functions of lists, and its aggregates that give a list or a map. */
final class ListFunctions {
    private static final SqlReturnTypeInference LIST_OF_FIRST = ReturnTypes.ARG0_FORCE_NULLABLE
            .andThen(SqlTypeTransforms.TO_ARRAY)
            .andThen(SqlTypeTransforms.FORCE_NULLABLE);

    private ListFunctions() {}

    static void declare(Declarations all) {
        all.function("LIST_EXTRACT", "any, integer", ListFunctions::elementType).byValue(ListFunctions::extract);
        all.alias("LIST_ELEMENT, ARRAY_EXTRACT", "LIST_EXTRACT");
        all.function("LIST_SORT", "list, text?", ReturnTypes.ARG0_FORCE_NULLABLE)
                .byValue(ListFunctions::sorted);
        all.alias("ARRAY_SORT", "LIST_SORT");
        all.function("ARRAY_TO_STRING", "list, text", ValueType.TEXT)
                .byValue(in -> in.list(0).stream()
                        .flatMap(Stream::ofNullable)
                        .map(ValueText::of)
                        .collect(Collectors.joining(in.text(1))));

        all.aggregate(
                "$MIN_LIST",
                "any, any, integer",
                LIST_OF_FIRST,
                Declarations.AS_GIVEN,
                ByGroup.of(rows -> firstBy(rows, ValueOrder::compare)));
        all.aggregate(
                "$MAX_LIST",
                "any, any, integer",
                LIST_OF_FIRST,
                Declarations.AS_GIVEN,
                ByGroup.of(rows -> firstBy(rows, (one, other) -> ValueOrder.compare(other, one))));
        all.aggregate("HISTOGRAM", "any", ListFunctions::countsType, Declarations.AS_GIVEN, ByGroup.of(rows -> {
            Map<Object, Long> counts = counts(rows);
            return counts.isEmpty() ? null : new LinkedHashMap<>(counts);
        }));
        all.aggregate(
                "ENTROPY", "any", Declarations.typeOf(ValueType.DOUBLE), Declarations.AS_GIVEN, ByGroup.of(rows -> {
                    Collection<Long> counts = counts(rows).values();
                    double total =
                            (double) counts.stream().mapToLong(Long::longValue).sum();
                    return counts.stream()
                            .mapToDouble(count -> count / total * NumberFunctions.log2(total / count))
                            .sum();
                }));
    }

    private static RelDataType elementType(SqlOperatorBinding call) {
        RelDataType element = call.getOperandType(0).getComponentType();
        return element == null
                ? SqlTypes.toCalcite(ValueType.TEXT, call.getTypeFactory(), true)
                : call.getTypeFactory().createTypeWithNullability(element, true);
    }

    private static RelDataType countsType(SqlOperatorBinding call) {
        RelDataTypeFactory types = call.getTypeFactory();
        return types.createTypeWithNullability(
                types.createMapType(call.getOperandType(0), SqlTypes.toCalcite(ValueType.BIGINT, types, false)), true);
    }

    /** Takes an element of a list or a character of a text. A negative place counts from the end. */
    private static @Nullable Object extract(Operands in) {
        boolean isList = in.value(0) instanceof List<?>;
        List<?> elements = isList
                ? in.list(0)
                : in.text(0).codePoints().mapToObj(Character::toString).toList();
        int index = in.clamped(1) + (in.clamped(1) < 0 ? elements.size() : -1);
        return index >= 0 && index < elements.size() ? elements.get(index) : isList ? null : "";
    }

    private static List<@Nullable Object> sorted(Operands in) {
        String direction = in.count() > 1 ? in.text(1).toUpperCase(Locale.ROOT) : "ASC";
        if (!direction.matches("ASC|DESC")) {
            throw new SqlError(SqlError.Kind.BAD_VALUE, "The order of list_sort is 'ASC' or 'DESC'.");
        }
        Comparator<Object> order = ValueOrder::compare;
        List<@Nullable Object> elements = new ArrayList<>(in.list(0));
        elements.sort(Comparator.nullsLast(direction.equals("ASC") ? order : order.reversed()));
        return elements;
    }

    /** Each row has a value, its key and the number of values that are wanted. */
    private static @Nullable Object firstBy(List<List<@Nullable Object>> rows, Comparator<Object> order) {
        List<List<@Nullable Object>> present =
                rows.stream().filter(row -> !row.contains(null)).toList();
        if (present.isEmpty()) {
            return null;
        }
        long wanted = ((Number) requireNonNull(present.getFirst().getLast())).longValue();
        if (wanted < 1) {
            throw new SqlError(SqlError.Kind.BAD_VALUE, "The number of values to take must be at least 1.");
        }
        return ByGroup.firsts(present.stream()
                .sorted(Comparator.comparing(row -> requireNonNull(row.get(1)), order))
                .limit(wanted)
                .toList());
    }

    private static Map<Object, Long> counts(List<List<@Nullable Object>> rows) {
        Map<Object, Long> counts = new TreeMap<>(ValueOrder::compare);
        ByGroup.firsts(rows).stream().flatMap(Stream::ofNullable).forEach(value -> counts.merge(value, 1L, Long::sum));
        return counts;
    }
}
