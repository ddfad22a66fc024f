package dev.fissure.internal.table.filter;

import dev.fissure.internal.table.column.Chunks;
import dev.fissure.internal.table.column.KeyRun;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Matches where any part does. */
public record Disjunction(List<Predicate> parts) implements Predicate {
    public static final Disjunction FALSE = new Disjunction(List.of());

    @Override
    public int select(KeyRun run, int from, int to, int[] positions, int at) {
        long[] matches = new long[(to - from + Long.SIZE - 1) / Long.SIZE];
        for (Predicate part : parts) {
            int end = part.select(run, from, to, positions, at);
            for (int next = at; next < end; next++) {
                Chunks.mark(matches, positions[next] - from);
            }
        }
        return Chunks.listMarked(matches, from, positions, at);
    }

    /** Each part sees only the rows that the parts before it did not match. */
    @Override
    public int refine(KeyRun run, int[] positions, int at, int end) {
        int[] unmatched = Arrays.copyOfRange(positions, at, end);
        int[] matched = new int[end - at];
        int left = end - at;
        for (int part = 0; part < parts.size() && left > 0; part++) {
            System.arraycopy(unmatched, 0, matched, 0, left);
            left = subtract(unmatched, 0, left, matched, parts.get(part).refine(run, matched, 0, left));
        }
        return subtract(positions, at, end, unmatched, left);
    }

    @Override
    public void addColumnsTo(BitSet columns) {
        parts.forEach(part -> part.addColumnsTo(columns));
    }

    /** Removes some of the positions, which are given in the same order, and returns where the rest end. */
    private static int subtract(int[] positions, int at, int end, int[] some, int someSize) {
        int kept = at;
        for (int read = at; read < end; read++) {
            int position = positions[read];
            int next = read - kept;
            positions[kept] = position;
            kept += next < someSize && some[next] == position ? 0 : 1;
        }
        return kept;
    }
}
