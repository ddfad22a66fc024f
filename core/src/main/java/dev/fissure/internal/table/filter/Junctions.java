package dev.fissure.internal.table.filter;

import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.table.column.ColumnData;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds predicates in their simplest form: flat, with one part for each column, and with constants folded. */
public final class Junctions {
    private Junctions() {}

    static Predicate leaf(int column, ColumnData data, KeySet keys, boolean matchesNull) {
        if (keys.rangeCount() == 0 && !(matchesNull && data.mayHaveNulls())) {
            return Disjunction.FALSE;
        }
        if (keys.isAll(data.keyType().width()) && (matchesNull || !data.mayHaveNulls())) {
            return Conjunction.TRUE;
        }
        return new ColumnPredicate(column, data, keys, matchesNull);
    }

    /** Returns the conjunction of some predicates if {@code all}, and else their disjunction. */
    static Predicate join(boolean all, List<Predicate> operands) {
        if (operands.size() == 2
                && operands.get(0) instanceof ColumnPredicate one
                && operands.get(1) instanceof ColumnPredicate other
                && one.column() == other.column()) {
            // The two ends of a range are most of all filters, and need no sorting out.
            return merge(all, List.of(one, other));
        }
        Map<Integer, List<ColumnPredicate>> byColumn = new LinkedHashMap<>();
        List<Predicate> nested = new ArrayList<>();
        for (Predicate operand : operands) {
            for (Predicate part : isJunction(all, operand) ? partsOf(operand) : List.of(operand)) {
                if (part instanceof ColumnPredicate leaf) {
                    byColumn.computeIfAbsent(leaf.column(), unused -> new ArrayList<>())
                            .add(leaf);
                } else {
                    nested.add(part);
                }
            }
        }
        List<Predicate> parts = new ArrayList<>();
        for (List<ColumnPredicate> leaves : byColumn.values()) {
            Predicate merged = merge(all, leaves);
            if (!isJunction(all, merged)) {
                parts.add(merged);
            }
        }
        parts.addAll(nested);
        Predicate deciding = all ? Disjunction.FALSE : Conjunction.TRUE;
        if (parts.contains(deciding)) {
            return deciding;
        }
        return parts.size() == 1 ? parts.get(0) : all ? new Conjunction(parts) : new Disjunction(parts);
    }

    /** Returns the predicate of the rows that match one predicate and not another, both of one snapshot. */
    public static Predicate without(Predicate one, Predicate other) {
        List<Predicate> differing = new ArrayList<>(Conjunction.partsOf(other));
        differing.removeAll(Conjunction.partsOf(one));
        List<Predicate> outside = new ArrayList<>();
        for (Predicate part : differing) {
            // A part that is only wider than its counterpart excludes no row.
            if (!join(true, List.of(one, complement(part))).isFalse()) {
                outside.add(complement(part));
            }
        }
        return join(true, List.of(one, join(false, outside)));
    }

    private static Predicate complement(Predicate predicate) {
        if (predicate instanceof ColumnPredicate leaf) {
            return leaf(
                    leaf.column(),
                    leaf.data(),
                    leaf.keys().complement(leaf.data().keyType().width()),
                    !leaf.matchesNull());
        }
        return join(
                predicate instanceof Disjunction,
                partsOf(predicate).stream().map(Junctions::complement).toList());
    }

    public static List<Predicate> partsOf(Predicate junction) {
        return junction instanceof Conjunction conjunction ? conjunction.parts() : ((Disjunction) junction).parts();
    }

    private static boolean isJunction(boolean all, Predicate predicate) {
        return all ? predicate instanceof Conjunction : predicate instanceof Disjunction;
    }

    private static Predicate merge(boolean all, List<ColumnPredicate> leaves) {
        ColumnPredicate first = leaves.get(0);
        if (leaves.size() == 1) {
            return first;
        }
        List<KeySet> sets = new ArrayList<>(leaves.size());
        boolean matchesNull = all;
        for (ColumnPredicate leaf : leaves) {
            sets.add(leaf.keys());
            matchesNull = all ? matchesNull && leaf.matchesNull() : matchesNull || leaf.matchesNull();
        }
        KeyWidth width = first.data().keyType().width();
        return leaf(
                first.column(), first.data(), all ? KeySet.intersection(sets, width) : KeySet.union(sets), matchesNull);
    }
}
