package dev.fissure.internal.table.copy;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.engine.aggregate.Aggregation;
import dev.fissure.internal.engine.aggregate.Aggregation.Measure;
import dev.fissure.internal.engine.aggregate.Count;
import dev.fissure.internal.engine.aggregate.Groups;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.filter.Predicate;
import dev.fissure.internal.table.read.Stretches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** One query's count of rows by a key whose {@link Steps} are known. */
final class Histogram {
    /** Waking a thread takes as long as testing so many rows. */
    private static final int LEAST_SHARED_ROWS = 1 << 14;

    private final Histograms.Known known;
    private final GroupKey key;
    private final List<Tally> tallies = Collections.synchronizedList(new ArrayList<>());

    private final List<Edge> edges = Collections.synchronizedList(new ArrayList<>());

    /** Stretches along the query's edge, which are read once the copy is shared. */
    private record Edge(Segment segment, Stretches stretches, RowList pieces) {}

    Histogram(Histograms.Known known, GroupKey key) {
        this.known = known;
        this.key = key;
    }

    /** Whether an aggregation only counts rows, by one key. */
    static boolean isOne(Aggregation aggregation) {
        return aggregation.keys().size() == 1 && aggregation.measures().stream().allMatch(Measure::countsRows);
    }

    /** Returns what counts the pieces of a segment that lie inside the query, and notes those along its edges. */
    CopyAccess.Harvest harvest(Segment segment, boolean mayKeep) {
        Tally tally = newTally();
        Histograms.KeptCounts kept = known.counts().computeIfAbsent(segment, absent -> new Histograms.KeptCounts());
        return new CopyAccess.Harvest() {
            private long edgeRows;

            @Override
            public void takeEdges(Selections.Found found, Portions portions) {
                found.edges().parts().forEach(part -> edges.add(new Edge(segment, part, found.cut())));
                edgeRows = found.edges().rows();
            }

            @Override
            public void visit(int piece, Predicate remainder) {
                tally.addPiece(segment, piece, kept, mayKeep);
            }

            @Override
            public long finish() {
                return tally.rowsRead() + edgeRows;
            }
        };
    }

    private void countEdges(Run run) {
        long rows = 0;
        for (Edge edge : edges) {
            rows += edge.stretches.rows();
        }
        Workers workers = rows < LEAST_SHARED_ROWS ? Workers.CALLER_ONLY : run.workers();
        Tally[] own = new Tally[workers.threads()];
        Arrays.setAll(own, worker -> newTally());
        workers.run(edges.size(), (number, worker) -> {
            run.checkpoint();
            Edge edge = edges.get(number);
            own[worker].addMatches(edge.segment, edge.stretches, edge.pieces);
        });
    }

    private Tally newTally() {
        Tally tally = new Tally(known.steps(), key.column());
        tallies.add(tally);
        return tally;
    }

    /** Adds the counts to their groups, and returns how many pieces were counted without being read. */
    int addTo(Groups groups, int measures, Run run) {
        countEdges(run);
        int nullStep = known.steps().count();
        long[] counts = new long[nullStep + 1];
        int wholePieces = 0;
        for (Tally tally : tallies) {
            tally.addCountsTo(counts);
            wholePieces += tally.wholePieces();
        }
        int[] filled = IntStream.rangeClosed(0, nullStep)
                .filter(step -> counts[step] > 0)
                .toArray();
        Scratch scratch = new Scratch();
        for (int from = 0; from < filled.length; from += VectorBatch.MOST_ROWS) {
            long[] keys = new long[Math.min(VectorBatch.MOST_ROWS, filled.length - from)];
            long[] nulls = new long[keys.length / Long.SIZE + 1];
            for (int at = 0; at < keys.length; at++) {
                keys[at] = known.steps().end(Math.min(filled[from + at], nullStep - 1));
                nulls[at >>> 6] |= (filled[from + at] == nullStep ? 1L : 0) << at;
            }
            scratch.reset();
            int[] groupOf = groups.groupsOf(new Vector[] {key.valuesOf(keys, nulls, scratch)}, keys.length, scratch);
            for (int measure = 0; measure < measures; measure++) {
                for (int at = 0; at < keys.length; at++) {
                    ((Count) groups.accumulator(measure)).add(groupOf[at], counts[filled[from + at]]);
                }
            }
        }
        return wholePieces;
    }
}
