package dev.fissure.internal.table.filter;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.table.column.KeyRun;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;

/** Matches where all parts do. The first part scans, and each later one sees only the rows that are left. */
public record Conjunction(List<Predicate> parts) implements Predicate {
    public static final Conjunction TRUE = new Conjunction(List.of());

    private static final int TRIAL_ROWS = 512;

    /** Returns a predicate as the parts that must all match. */
    public static List<Predicate> partsOf(Predicate predicate) {
        return predicate instanceof Conjunction conjunction ? conjunction.parts : List.of(predicate);
    }

    /** Returns what is left to check of rows that are known to match one part. */
    public Conjunction without(Predicate part) {
        List<Predicate> rest = new ArrayList<>(parts);
        rest.remove(part);
        return new Conjunction(rest);
    }

    /** Returns the same conjunction, with those parts first that leave the fewest of some rows of a stretch. */
    public Conjunction orderedFor(KeyRun run, int from, int to) {
        int end = Math.min(to, from + TRIAL_ROWS);
        int[] positions = new int[end - from];
        IdentityHashMap<Predicate, Integer> matches = new IdentityHashMap<>();
        parts.forEach(part -> matches.put(part, part.select(run, from, end, positions, 0)));
        List<Predicate> ordered = new ArrayList<>(parts);
        ordered.sort(Comparator.comparingInt(part -> requireNonNull(matches.get(part))));
        return new Conjunction(ordered);
    }

    @Override
    public int select(KeyRun run, int from, int to, int[] positions, int at) {
        if (!parts.isEmpty()) {
            return refineFrom(1, run, positions, at, parts.get(0).select(run, from, to, positions, at));
        }
        for (int offset = 0; offset < to - from; offset++) {
            positions[at + offset] = from + offset;
        }
        return at + to - from;
    }

    @Override
    public int refine(KeyRun run, int[] positions, int at, int end) {
        return refineFrom(0, run, positions, at, end);
    }

    @Override
    public void addColumnsTo(BitSet columns) {
        parts.forEach(part -> part.addColumnsTo(columns));
    }

    private int refineFrom(int firstPart, KeyRun run, int[] positions, int at, int end) {
        int kept = end;
        for (int part = firstPart; part < parts.size() && kept > at; part++) {
            kept = parts.get(part).refine(run, positions, at, kept);
        }
        return kept;
    }
}
