package dev.fissure.internal.table.copy;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.aggregate.Aggregation;
import dev.fissure.internal.engine.aggregate.Aggregation.Measure;
import dev.fissure.internal.engine.aggregate.Count;
import dev.fissure.internal.engine.aggregate.Groups;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.filter.Conjunction;
import dev.fissure.internal.table.filter.Predicate;
import dev.fissure.internal.table.read.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Picks out those pieces of one segment that an aggregate can take from their summaries. Such a piece lies inside the query
 * and in one group: each key gives the same for the piece's least and greatest value, and cannot turn between them.
 */
final class WholePieces implements CopyAccess.Harvest {
    /** Once a search has looked at many pieces, it is quicker to read a small one than to look at its children. */
    private static final int SMALL_PIECE = 2_048;

    private static final int MOST_SMALL_PIECES = 256;

    private final Segment segment;
    private final Portions portions;
    private final Aggregation aggregation;
    private final Fields fields;
    private final boolean maySummarize;
    private final Run run;
    private final RowList inside = new RowList();
    private final RowList whole = new RowList();
    private final Scratch scratch = new Scratch();
    private List<GroupKey> keys = List.of();

    /** Takes an aggregation whose measures are basic, and each of whose keys is a possible {@link GroupKey}. */
    WholePieces(
            Segment segment, Portions portions, Aggregation aggregation, Fields fields, boolean maySummarize, Run run) {
        this.segment = segment;
        this.portions = portions;
        this.aggregation = aggregation;
        this.fields = fields;
        this.maySummarize = maySummarize;
        this.run = run;
    }

    @Override
    public void visit(int piece, Predicate remainder) {
        inside.add(piece);
    }

    /** Goes down the tree a level at a time, so that the keys are computed for many pieces at once. */
    @Override
    public long finish() {
        Pieces pieces = segment.pieces();
        keys = inside.size() == 0
                ? keys
                : aggregation.keys().stream()
                        .map(key -> new GroupKey(key, fields, run))
                        .toList();
        RowList mixed = new RowList();
        long read = 0;
        for (int from = 0, size; from < inside.size(); from += size) {
            size = Math.min(VectorBatch.MOST_ROWS, inside.size() - from);
            int[] level = Arrays.copyOfRange(inside.array(), from, from + size);
            boolean[] inOneGroup = inOneGroup(level);
            for (int at = 0; at < size; at++) {
                int piece = level[at];
                if (inOneGroup[at] && (maySummarize || isSummarized(piece))) {
                    read += summarize(piece);
                    whole.add(piece);
                } else if (pieces.isLeaf(piece)
                        || (pieces.rows(piece) <= SMALL_PIECE
                                && pieces.rows(piece) == pieces.to(piece) - pieces.from(piece)
                                && inside.size() > MOST_SMALL_PIECES)) {
                    mixed.add(piece);
                } else {
                    IntStream.of(pieces.left(piece), pieces.right(piece))
                            .filter(child -> pieces.rows(child) > 0)
                            .forEach(inside::add);
                }
            }
        }
        // In the order of their positions, neighbours are read as one stretch.
        long[] stretches = IntStream.of(mixed.array())
                .limit(mixed.size())
                .mapToLong(piece -> (long) pieces.from(piece) << Integer.SIZE | pieces.to(piece))
                .sorted()
                .toArray();
        for (int first = 0, last = 0; last < stretches.length; last++) {
            if (last + 1 == stretches.length || (int) stretches[last] != stretches[last + 1] >>> Integer.SIZE) {
                portions.add(
                        segment, (int) (stretches[first] >>> Integer.SIZE), (int) stretches[last], Conjunction.TRUE);
                first = last + 1;
            }
        }
        return read;
    }

    private boolean[] inOneGroup(int[] pieces) {
        boolean[] same = new boolean[pieces.length];
        Arrays.fill(same, true);
        for (GroupKey key : keys) {
            CopiedColumn column = segment.column(key.column());
            boolean[] inOne = key.areOneGroup(bounds(key, pieces, false), bounds(key, pieces, true), scratch);
            for (int at = 0; at < pieces.length; at++) {
                same[at] &= inOne[at] && !column.hasNull(pieces[at]);
            }
        }
        return same;
    }

    private boolean isSummarized(int piece) {
        return aggregation.measures().stream()
                .filter(measure -> !measure.arguments().isEmpty())
                .map(measure -> segment.summaries().find(measure, fields))
                .allMatch(summary -> summary != null && summary.has(piece));
    }

    private long summarize(int piece) {
        long read = 0;
        for (Measure measure : aggregation.measures()) {
            if (maySummarize && !measure.arguments().isEmpty()) {
                read = Math.max(read, segment.summaries().complete(measure, fields, piece, scratch));
            }
        }
        return read;
    }

    /** Adds the whole pieces to their groups, and returns their number. */
    int addTo(Groups groups) {
        for (int from = 0; from < whole.size(); from += VectorBatch.MOST_ROWS) {
            int[] pieces =
                    Arrays.copyOfRange(whole.array(), from, Math.min(whole.size(), from + VectorBatch.MOST_ROWS));
            scratch.reset();
            Vector[] values = new Vector[keys.size()];
            Arrays.setAll(values, key -> keys.get(key).valuesOf(bounds(keys.get(key), pieces, false), null, scratch));
            int[] groupOf = groups.groupsOf(values, pieces.length, scratch);
            for (int number = 0; number < aggregation.measures().size(); number++) {
                Measure measure = aggregation.measures().get(number);
                Summaries.Summary summary = measure.arguments().isEmpty()
                        ? null
                        : requireNonNull(segment.summaries().find(measure, fields));
                for (int at = 0; at < pieces.length; at++) {
                    if (summary == null) {
                        ((Count) groups.accumulator(number))
                                .add(groupOf[at], segment.pieces().rows(pieces[at]));
                    } else {
                        summary.addTo(groups.accumulator(number), groupOf[at], pieces[at]);
                    }
                }
            }
        }
        return whole.size();
    }

    private long[] bounds(GroupKey key, int[] pieces, boolean highs) {
        return segment.column(key.column()).bounds(pieces, highs);
    }
}
