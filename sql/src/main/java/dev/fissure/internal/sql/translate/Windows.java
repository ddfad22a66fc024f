package dev.fissure.internal.sql.translate;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.window.Frame;
import dev.fissure.internal.sql.algebra.Measure;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Order;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import dev.fissure.internal.sql.algebra.WindowCall;
import dev.fissure.internal.sql.function.WindowFunctions;
import dev.fissure.internal.sql.value.SqlTypes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.sql.SqlKind;

/** Collects the window functions of one projection, by the sorting that they need. */
final class Windows {
    private record Sorting(List<Term> partition, List<Order> order) {}

    private final TermTranslator terms;
    private final Map<Sorting, Map<WindowCall, Symbol>> windows = new LinkedHashMap<>();

    Windows(TermTranslator terms) {
        this.terms = terms;
    }

    /** Returns the steps that give some rows the results of all calls so far. */
    Node over(Node input) {
        Node node = input;
        for (Map.Entry<Sorting, Map<WindowCall, Symbol>> window : windows.entrySet()) {
            Map<Symbol, WindowCall> calls = new LinkedHashMap<>();
            window.getValue().forEach((call, result) -> calls.put(result, call));
            node = new Node.Window(node, window.getKey().partition, window.getKey().order, calls, null);
        }
        return node;
    }

    Term translate(RexOver over) {
        RexWindow window = over.getWindow();
        List<Order> order = window.orderKeys.stream()
                .map(key -> new Order(
                        terms.translate(key.left),
                        key.getDirection().isDescending(),
                        key.getNullDirection() == RelFieldCollation.NullDirection.FIRST))
                .toList();
        Frame.Exclusion exclusion = switch (window.getExclude()) {
            case EXCLUDE_NO_OTHER -> Frame.Exclusion.NONE;
            case EXCLUDE_CURRENT_ROW -> Frame.Exclusion.CURRENT_ROW;
            case EXCLUDE_GROUP -> Frame.Exclusion.GROUP;
            case EXCLUDE_TIES -> Frame.Exclusion.TIES;
        };
        Measure measure = measure(over);
        WindowCall call = new WindowCall(
                measure,
                over.ignoreNulls(),
                window.isRows(),
                edge(window.getLowerBound(), window.isRows(), order),
                edge(window.getUpperBound(), window.isRows(), order),
                exclusion);
        Sorting sorting = new Sorting(terms.translate(window.partitionKeys), order);
        return Groupings.finished(
                windows.computeIfAbsent(sorting, absent -> new LinkedHashMap<>())
                        .computeIfAbsent(call, absent -> measure.symbol()),
                measure);
    }

    private Measure measure(RexOver over) {
        String name = over.getAggOperator().getName();
        ValueType type = SqlTypes.of(over.getType());
        List<Term> arguments = terms.translate(over.operands);
        if (!WindowFunctions.has(name)) {
            List<Term> plain = new ArrayList<>(arguments);
            Term first = plain.isEmpty() ? Terms.TRUE : plain.getFirst();
            Term filtered = first.calls("CAST") ? first.operands().getFirst() : first;
            if (!filtered.calls("$FILTERED")) {
                return Groupings.measure(name, type, arguments, over.isDistinct(), null, List.of());
            }
            plain.set(0, Terms.cast(filtered.operands().getFirst(), first.type()));
            Term filter = Terms.cast(filtered.operands().getLast(), ValueType.BOOLEAN);
            return Groupings.measure(name, type, plain, over.isDistinct(), filter, List.of());
        }
        // The result has the type that the value and its default share, which may be neither's own.
        List<Term> converted = Terms.converted(
                arguments,
                type,
                (result, types, position) -> position == 1 || over.isA(SqlKind.NTILE) ? types.get(position) : result);
        return new Measure(name, type, converted, false, null, List.of());
    }

    private WindowCall.Edge edge(RexWindowBound bound, boolean byRows, List<Order> order) {
        int direction = bound.isCurrentRow() ? 0 : bound.isPreceding() ? -1 : 1;
        RexNode given = bound.getOffset();
        if (given == null) {
            return new WindowCall.Edge(direction, List.of());
        }
        Term offset = Terms.call("$FRAME_OFFSET", SqlTypes.of(given.getType()), List.of(terms.translate(given)));
        if (byRows) {
            return new WindowCall.Edge(direction, List.of(Terms.cast(offset, ValueType.BIGINT)));
        }
        Order sorting = order.getFirst();
        ValueType own = sorting.term().type();
        // The sum is taken in a type that it cannot overflow.
        ValueType wide = own.isExact()
                ? ValueType.decimal(
                        ValueType.MAX_DIGITS,
                        Math.max(own.scale(), offset.type().scale()))
                : own.kind() == ValueType.Kind.DATE ? ValueType.TIMESTAMP : own;
        Term key = Terms.cast(sorting.term(), wide);
        return new WindowCall.Edge(
                direction,
                List.of(
                        Terms.call((direction > 0) != sorting.descending() ? "+" : "-", wide, List.of(key, offset)),
                        key));
    }
}
