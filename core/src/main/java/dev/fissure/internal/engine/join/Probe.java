package dev.fissure.internal.engine.join;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.expression.Evaluator;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.flow.Cursor;
import dev.fissure.internal.engine.flow.Profile;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.StepCursor;
import dev.fissure.internal.engine.vector.Positions;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** One thread's pass of the streamed side of a join over the kept one. */
final class Probe extends StepCursor {
    private static final int MOST_PAIRS = VectorBatch.MOST_ROWS;

    private final Join join;
    private final Relation kept;

    private final boolean leftIsKept;
    private final boolean @Nullable [] keptMatched;
    private final @Nullable Evaluator residual;
    private final Run run;
    private final IntConsumer compared;
    private final Scratch scratch = new Scratch();
    private KeptSide listed;
    private KeptSide.Lookup lookup;

    /** The batch being probed, and those of its rows, from {@code nextOpen} on, that have candidates left. */
    private @Nullable VectorBatch batch;

    private int[] open = new int[0];
    private int openCount;
    private int nextOpen;
    private boolean[] matched = new boolean[0];

    /** The most candidates that a row may take in its next turn. */
    private int turnLimit = 1;

    /** The pairs in hand. */
    private int[] probeRows = new int[0];

    private int[] keptRows = new int[0];

    Probe(Cursor input, Join join, KeptSide kept, boolean leftIsKept, boolean @Nullable [] keptMatched, Run run) {
        super(input);
        Expression condition = join.residual();
        this.join = join;
        this.kept = kept.rows();
        this.listed = kept;
        this.lookup = kept.lookup(leftIsKept ? join.right() : join.left(), run);
        this.leftIsKept = leftIsKept;
        this.keptMatched = keptMatched;
        this.residual = condition == null ? null : condition.bind(run);
        this.run = run;
        this.compared = Profile.pairCounter(run);
    }

    @Override
    public @Nullable VectorBatch next() {
        while (true) {
            run.checkpoint();
            scratch.reset();
            VectorBatch probes = batch != null ? batch : begin();
            if (probes == null) {
                return null;
            }
            VectorBatch rows = nextOpen < openCount ? morePairs(probes) : finish(probes);
            if (rows != null && rows.size() > 0) {
                return rows;
            }
        }
    }

    private @Nullable VectorBatch begin() {
        batch = input.next();
        if (batch != null) {
            open = batch.scratch().ints(batch.size());
            matched = batch.scratch().booleans(batch.size());
            Arrays.fill(matched, 0, batch.size(), false);
            openCount = lookUp(batch);
            nextOpen = 0;
        }
        return batch;
    }

    private int lookUp(VectorBatch probes) {
        try {
            return lookup.begin(probes, open);
        } catch (RuntimeException failure) {
            listed = listed.relisted(join.coarser(listed.side(), failure, run), run);
            lookup = listed.lookup(leftIsKept ? join.right() : join.left(), run);
            return lookup.begin(probes, open);
        }
    }

    private @Nullable VectorBatch morePairs(VectorBatch probes) {
        boolean marks = join.kind() == Join.Kind.MARK;
        boolean oneIsEnough = (marks && !leftIsKept) || join.kind().isNearest();
        probeRows = scratch.ints(MOST_PAIRS);
        keptRows = scratch.ints(MOST_PAIRS);
        int count = oneIsEnough ? takeSomeOfEach(marks) : marks ? takeUnmarked() : takeInOrder();
        count = count == 0 || residual == null ? count : keepMatches(residual, probes, count);
        for (int pair = 0; pair < count; pair++) {
            matched[probeRows[pair]] = true;
        }
        for (int pair = 0; keptMatched != null && pair < count; pair++) {
            keptMatched[keptRows[pair]] = true;
        }
        return marks ? null : pairs(probes, count);
    }

    private int takeInOrder() {
        int count = 0;
        while (nextOpen < openCount && count < MOST_PAIRS) {
            int row = open[nextOpen];
            if (lookup.hasMore(row)) {
                probeRows[count] = row;
                keptRows[count++] = lookup.take(row);
            }
            nextOpen += lookup.hasMore(row) ? 0 : 1;
        }
        return count;
    }

    /** With equal keys alone, the rows of a key are all marked together, and so are walked once. */
    private int takeUnmarked() {
        boolean[] marked = requireNonNull(keptMatched);
        int count = 0;
        for (; nextOpen < openCount; nextOpen++) {
            int row = open[nextOpen];
            if (residual == null && lookup.hasMore(row) && marked[lookup.peek(row)]) {
                continue;
            }
            while (lookup.hasMore(row)) {
                if (count == MOST_PAIRS) {
                    return count;
                }
                int candidate = lookup.take(row);
                if (residual == null) {
                    marked[candidate] = true;
                } else if (!marked[candidate]) {
                    probeRows[count] = row;
                    keptRows[count++] = candidate;
                }
            }
        }
        return count;
    }

    /** The rows without a match take turns, so one with a million candidates stops soon after its first match. */
    private int takeSomeOfEach(boolean several) {
        int stillOpen = 0;
        for (int next = 0; next < openCount; next++) {
            open[stillOpen] = open[next];
            stillOpen += !matched[open[next]] && lookup.hasMore(open[next]) ? 1 : 0;
        }
        openCount = stillOpen;
        int turn = several && residual != null ? Math.min(MOST_PAIRS / Math.max(1, openCount), turnLimit) : 1;
        turnLimit = openCount == 0 ? 1 : Math.min(MOST_PAIRS, 2 * turnLimit);
        int count = 0;
        for (int next = 0; next < openCount; next++) {
            for (int taken = 0; taken < turn && lookup.hasMore(open[next]); taken++) {
                probeRows[count] = open[next];
                keptRows[count++] = lookup.take(open[next]);
            }
        }
        return count;
    }

    private int keepMatches(Evaluator condition, VectorBatch probes, int count) {
        compared.accept(count);
        int[] positions = scratch.ints(count);
        int matches = Positions.ofTrue(condition.evaluate(pairs(probes, count)), positions);
        probeRows = Positions.gather(probeRows, positions, matches, scratch);
        keptRows = Positions.gather(keptRows, positions, matches, scratch);
        return matches;
    }

    private VectorBatch pairs(VectorBatch probes, int count) {
        VectorBatch streamed = probes.select(probeRows, count, scratch);
        VectorBatch found = kept.batch(keptRows, count, scratch);
        return leftIsKept ? VectorBatch.beside(found, streamed) : VectorBatch.beside(streamed, found);
    }

    /** Returns what is left to give of a batch whose pairs have all been given. */
    private @Nullable VectorBatch finish(VectorBatch probes) {
        batch = null;
        if (join.kind() == Join.Kind.MARK) {
            return leftIsKept ? null : Join.marked(probes, matched, 0);
        }
        if (!(leftIsKept ? join.kind().keepsRight() : join.kind().keepsLeft())) {
            return null;
        }
        int[] positions = scratch.ints(probes.size());
        return join.alone(probes.keep(positions, Positions.ofUnmarked(matched, probes.size(), positions)), !leftIsKept);
    }
}
