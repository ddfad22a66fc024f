package dev.fissure.internal.sql.function;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.fissure.internal.engine.vector.ValueOrder;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.run.Comparison;
import dev.fissure.internal.sql.value.SqlTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.apache.calcite.runtime.SqlFunctions;
import org.apache.calcite.sql.type.ReturnTypes;
import org.jspecify.annotations.Nullable;

/** The functions of arrays, multisets, maps and rows. All but a map are lists. */
final class CollectionFunctions {
    private CollectionFunctions() {}

    static void declare(Declarations all) {
        all.standard("ARRAY, MULTISET, ROW").seesNulls().neverFails().byValue(Operands::all);
        all.standard("MAP").seesNulls().byValue(in -> toMap(Lists.partition(in.all(), 2)));

        all.standard("ITEM").byValue(in -> {
            if (in.value(0) instanceof Map<?, ?> map) {
                return map.get(in.value(1));
            } else if (in.whole(1) < 0) {
                in.warn(
                        "A negative index gives NULL here, as in PostgreSQL. To count from the end, write list_extract(x, -1).");
            }
            return in.whole(1) < 1 || in.whole(1) > in.list(0).size()
                    ? null
                    : in.list(0).get(in.clamped(1) - 1);
        });
        all.standard("CARDINALITY").byValue(CollectionFunctions::size);
        all.function("LIST_CONTAINS, ARRAY_CONTAINS", "list, any", ValueType.BOOLEAN)
                .byValue(in -> in.list(0).stream()
                        .anyMatch(element -> element != null
                                && ValueOrder.compare(
                                                element, Comparison.comparable(in.value(1), SqlTypes.ofValue(element)))
                                        == 0));
        all.function("ARRAY_SLICE", "any, integer, integer", ReturnTypes.ARG0_FORCE_NULLABLE)
                .byValue(CollectionFunctions::slice);
        all.alias("ARRAY_LENGTH", "CARDINALITY");
        all.standard("IS EMPTY").byValue(in -> size(in) == 0);
        all.standard("ELEMENT").byValue(in -> SqlFunctions.element(in.list(0)));
        all.standard("MEMBER OF")
                .seesNulls()
                .byValue(in -> in.orNull(1) == null ? null : in.list(1).contains(in.orNull(0)));
        all.standard("IS A SET").byValue(in -> SqlFunctions.isASet(in.list(0)));
        all.standard("SUBMULTISET OF")
                .byValue(in -> except(in.list(0), in.list(1)).isEmpty());
        multisets(all, "UNION", CollectionFunctions::concat);
        multisets(all, "EXCEPT", CollectionFunctions::except);
        multisets(all, "INTERSECT", CollectionFunctions::intersect);

        all.standardAggregate("COLLECT", ByGroup.of(rows -> present(rows)));
        all.standardAggregate("FUSION", ByGroup.of(rows -> combine(rows, CollectionFunctions::concat)));
        all.standardAggregate("INTERSECTION", ByGroup.of(rows -> combine(rows, CollectionFunctions::intersect)));

        // The planner's own. A subquery in brackets gives a list of rows, and UNNEST takes one.
        all.standard("$FIRST_FIELDS").byValue(in -> ByGroup.firsts(rows(in)));
        all.standard("$ROWS_TO_MAP").byValue(in -> toMap(rows(in)));
        all.standard("$EMPTY_ROWS").byValue(in -> Collections.nCopies(Math.max(0, in.clamped(0)), List.of()));
        all.standard("$ZIP").seesNulls().byValue(CollectionFunctions::zip);
    }

    private static void multisets(Declarations all, String operation, BinaryOperator<List<@Nullable Object>> body) {
        all.standard("MULTISET " + operation + " ALL").byValue(in -> body.apply(in.list(0), in.list(1)));
        all.standard("MULTISET " + operation + " DISTINCT")
                .byValue(in -> distinct(body.apply(distinct(in.list(0)), in.list(1))));
    }

    /** Both ends count from 1, or back from the end if they are negative, and both are included. */
    private static Object slice(Operands in) {
        int[] characters =
                in.value(0) instanceof List<?> ? null : in.text(0).codePoints().toArray();
        int size = characters == null ? in.list(0).size() : characters.length;
        int from = Math.clamp(in.clamped(1) + (in.clamped(1) < 0 ? size : -1L), 0, size);
        int to = Math.clamp(in.clamped(2) + (in.clamped(2) < 0 ? size + 1L : 0), from, size);
        return characters == null ? in.list(0).subList(from, to) : new String(characters, from, to - from);
    }

    private static int size(Operands in) {
        return in.value(0) instanceof Map<?, ?> map ? map.size() : in.list(0).size();
    }

    private static List<@Nullable Object> distinct(List<@Nullable Object> elements) {
        return new ArrayList<>(new LinkedHashSet<>(elements));
    }

    static List<@Nullable Object> concat(List<@Nullable Object> left, List<@Nullable Object> right) {
        List<@Nullable Object> both = new ArrayList<>(left);
        both.addAll(right);
        return both;
    }

    private static List<@Nullable Object> except(List<@Nullable Object> left, List<@Nullable Object> right) {
        List<@Nullable Object> rest = new ArrayList<>(left);
        right.forEach(rest::remove);
        return rest;
    }

    private static List<@Nullable Object> intersect(List<@Nullable Object> left, List<@Nullable Object> right) {
        return except(left, except(left, right));
    }

    private static List<@Nullable Object> present(List<List<@Nullable Object>> rows) {
        List<@Nullable Object> values = ByGroup.firsts(rows);
        values.removeIf(Objects::isNull);
        return values;
    }

    private static List<@Nullable Object> combine(
            List<List<@Nullable Object>> rows, BinaryOperator<List<@Nullable Object>> operation) {
        return present(rows).stream()
                .<List<@Nullable Object>>map(CollectionFunctions::copyOf)
                .reduce(operation)
                .orElse(List.of());
    }

    private static List<@Nullable Object> copyOf(@Nullable Object list) {
        return new ArrayList<@Nullable Object>((List<?>) requireNonNull(list));
    }

    private static List<List<@Nullable Object>> rows(Operands in) {
        return in.list(0).stream()
                .<List<@Nullable Object>>map(CollectionFunctions::copyOf)
                .toList();
    }

    private static Map<@Nullable Object, @Nullable Object> toMap(List<List<@Nullable Object>> pairs) {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        pairs.forEach(pair -> map.put(pair.getFirst(), pair.getLast()));
        return map;
    }

    /**
     * Takes collections, each followed by the number of fields of its elements or by 0 for plain values. Gives rows with
     * the fields of the first elements of all, then of the second, and so on, each with its number at the end.
     */
    private static Object zip(Operands in) {
        List<List<@Nullable Object>> collections = new ArrayList<>();
        for (int operand = 0; operand < in.count(); operand += 2) {
            List<@Nullable Object> entries = new ArrayList<>();
            if (in.orNull(operand) instanceof Map<?, ?> map) {
                map.forEach((key, value) -> entries.add(Arrays.<@Nullable Object>asList(key, value)));
            }
            collections.add(in.orNull(operand) instanceof List<?> ? in.list(operand) : entries);
        }
        int[] widths = IntStream.range(0, collections.size())
                .map(which -> in.clamped(2 * which + 1))
                .toArray();
        return Series.computed(collections.stream().mapToInt(List::size).max().orElse(0), at -> {
            List<@Nullable Object> row = new ArrayList<>(widths.length + 1);
            for (int which = 0; which < widths.length; which++) {
                Object element = at < collections.get(which).size()
                        ? collections.get(which).get(at)
                        : null;
                int width = widths[which];
                row.addAll(
                        width > 0 && element != null
                                ? copyOf(element)
                                : Collections.<@Nullable Object>nCopies(Math.max(1, width), element));
            }
            row.add(at + 1);
            return row;
        });
    }
}
