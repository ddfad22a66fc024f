package dev.fissure.internal.table.copy;

import dev.fissure.internal.engine.flow.Drain;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.sort.Contenders;
import dev.fissure.internal.engine.sort.SortKey;
import dev.fissure.internal.engine.sort.TopRows;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.table.column.Chunks;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.filter.Predicate;
import dev.fissure.internal.table.read.BareKeys;
import dev.fissure.internal.table.read.Fields;
import dev.fissure.internal.table.read.ScannedRows;
import dev.fissure.internal.table.read.Stretches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Finds the first rows of a sort in a copy. It reads the leaves with the best bounds first, and skips those that cannot improve on what it has. */
final class CopyTop {
    private final CopyAccess access;
    private final Fields fields;
    private final List<SortKey> keys;
    private final Run run;

    /** Some rows, none of which has a lower {@linkplain Contenders#scores score} than this. */
    private record Candidate(long score, Supplier<Stretches> rows) {}

    CopyTop(CopyAccess access, Fields fields, List<SortKey> keys, Run run) {
        List<Integer> columns = new ArrayList<>(fields.columns());
        columns.add(Fields.ROW_ID);
        this.access = access;
        this.fields = new Fields(fields.snapshot(), columns);
        this.keys = new ArrayList<>(keys);
        this.keys.add(SortKey.ascending(columns.size() - 1));
        this.run = run;
    }

    Relation answer(Predicate predicate, int limit, @Nullable UnaryOperator<Operator> remainder) {
        List<Candidate> candidates = Collections.synchronizedList(new ArrayList<>());
        boolean bounded = fields.type(keys.get(0).field()).isPrimitive()
                && fields.columns().get(keys.get(0).field()) != Fields.ROW_ID;
        for (Portions others : access.search(
                predicate,
                (segment, portions) ->
                        bounded ? new Leaves(segment, candidates) : CopyAccess.everyPiece(segment, portions))) {
            others.parts().forEach(part -> candidates.add(new Candidate(Long.MIN_VALUE, () -> part)));
        }
        access.share();
        candidates.sort(Comparator.comparingLong(Candidate::score));
        AtomicLong bar = new AtomicLong(Long.MAX_VALUE);
        LongAdder read = new LongAdder();
        Stretches none = new Stretches(access.copy().sample());
        Source rows = new ScannedRows(
                fields,
                candidates.size(),
                part -> {
                    Stretches next = candidates.get(part).score > bar.get()
                            ? none
                            : candidates.get(part).rows.get();
                    read.add(next.rows());
                    return next;
                },
                () -> limit);
        List<Sharing> sinks = Drain.into(
                remainder == null ? rows : remainder.apply(inner -> rows).open(run),
                run,
                run.workers(),
                () -> new Sharing(new TopRows(fields.types(), keys, limit, run), bar));
        access.countRows(read.sum());
        Relation first = TopRows.merge(sinks.stream().map(Sharing::rows).toList());
        Vector[] vectors = new Vector[first.width() - 1];
        Arrays.setAll(vectors, first::vector);
        return new Relation(vectors, first.size());
    }

    /** One thread's first rows, whose bar holds for all threads. */
    private record Sharing(TopRows rows, AtomicLong bar) implements Drain.Sink {
        @Override
        public void add(VectorBatch batch, long place) {
            rows.add(batch, place);
            bar.accumulateAndGet(rows.bar(), Math::min);
        }
    }

    private final class Leaves implements CopyAccess.Harvest {
        private final Segment segment;
        private final List<Candidate> candidates;
        private final RowList leaves = new RowList();
        private final List<Predicate> remainders = new ArrayList<>();

        Leaves(Segment segment, List<Candidate> candidates) {
            this.segment = segment;
            this.candidates = candidates;
        }

        @Override
        public void visit(int piece, Predicate remainder) {
            segment.pieces().forEachLeaf(piece, leaf -> {
                leaves.add(leaf);
                remainders.add(remainder);
            });
        }

        @Override
        public boolean wantsEdges() {
            return true;
        }

        @Override
        public long finish() {
            SortKey order = keys.get(0);
            int[] pieces = Arrays.copyOf(leaves.array(), leaves.size());
            CopiedColumn sorted = segment.column(fields.columns().get(order.field()));
            BareKeys best =
                    new BareKeys(KeyArray.of(sorted.bounds(pieces, order.descending())), sorted.allNull(pieces));
            long[] scores = Contenders.scores(
                    fields.batch(best, 0, pieces.length, Scratch.HEAP).vector(order.field()), order, Scratch.HEAP);
            List<Candidate> own = new ArrayList<>();
            for (int at = 0; at < pieces.length; at++) {
                boolean nullComesFirst = order.nullsFirst() && sorted.hasNull(pieces[at]);
                Predicate remainder = remainders.get(at);
                for (int start = segment.pieces().from(pieces[at]),
                                end = segment.pieces().to(pieces[at]);
                        start < end;
                        start += Chunks.ROWS) {
                    int from = start;
                    int to = Math.min(end, start + Chunks.ROWS);
                    own.add(new Candidate(
                            nullComesFirst ? Long.MIN_VALUE : scores[at],
                            () -> new Stretches(segment).add(from, to, remainder)));
                }
            }
            candidates.addAll(own);
            return 0;
        }
    }
}
