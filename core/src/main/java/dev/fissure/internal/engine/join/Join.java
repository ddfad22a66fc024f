package dev.fissure.internal.engine.join;

import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.flow.Drain;
import dev.fissure.internal.engine.flow.NumberedRows;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Profile;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.vector.Positions;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A join of any kind. Its rows have the left fields and then the right ones, or for a {@link Kind#MARK} one boolean.
 * Which side is kept in memory is chosen in each run, from the sizes that the sides report when they are opened.
 *
 * @param residual what a pair must meet beyond its equal keys, its spans included, or null
 * @param estimate guesses the number of rows from those of the two sides
 */
public record Join(
        Kind kind, Side left, Side right, @Nullable Expression residual, DoubleBinaryOperator estimate)
        implements Operator {
    /** The left side is kept only if the right has so many times its rows, since streaming it keeps its order. */
    private static final double LEFT_HANDICAP = 1.5;

    /** With more rows than this for a key, marking a kept left side would walk the same rows again and again. */
    private static final int MOST_MARKED_PER_KEY = 8;

    /** Which rows a join gives. */
    public enum Kind {
        INNER,
        LEFT,
        RIGHT,
        FULL,
        /** Each left row once, and whether it has a match. EXISTS, IN, and semi and anti joins are made of this. */
        MARK,
        /** Each left row with the one match whose span starts last. */
        NEAREST,
        LEFT_NEAREST;

        boolean keepsLeft() {
            return this == LEFT || this == FULL || this == LEFT_NEAREST;
        }

        boolean keepsRight() {
            return this == RIGHT || this == FULL;
        }

        boolean isNearest() {
            return this == NEAREST || this == LEFT_NEAREST;
        }
    }

    /**
     * An expression that must be equal on both sides. It has the same type on both.
     *
     * @param canFail whether it can on either side; if another key cannot, the residual must repeat this one
     */
    public record Key(Expression value, boolean nullsMatch, boolean canFail) {}

    /**
     * An interval that must overlap that of the other side, both ends included. A point has two equal ends, and an
     * absent end is open. If {@code reversed}, values are taken in falling order. A NULL end is open too if {@code nullsMatch}, and
     * otherwise overlaps nothing.
     */
    public record Span(@Nullable Expression low, @Nullable Expression high, boolean reversed, boolean nullsMatch) {}

    /**
     * One input.
     *
     * @param fixed whether its rows are the same in all inner runs, as in all rounds of a recursion
     */
    public record Side(Operator input, List<ValueType> types, List<Key> keys, List<Span> spans, boolean fixed) {
        /** Returns this side with no span, and only the keys that cannot fail. */
        Side coarse() {
            return new Side(
                    input, types, keys.stream().filter(key -> !key.canFail).toList(), List.of(), fixed);
        }
    }

    @Override
    public Source open(Run run) {
        if (right.fixed && !left.fixed) {
            return stream(
                    left.input.open(run),
                    run.root().once(right, () -> keep(right, right.input.open(run), 0, run)),
                    false,
                    run);
        }
        boolean eitherSide = !kind.isNearest();
        if (left.fixed && !right.fixed && eitherSide && kind != Kind.MARK) {
            return stream(
                    right.input.open(run),
                    run.root().once(left, () -> keep(left, left.input.open(run), 0, run)),
                    true,
                    run);
        }
        Source lefts = left.input.open(run);
        Source rights = right.input.open(run);
        if (eitherSide && rights.estimate() > LEFT_HANDICAP * lefts.estimate()) {
            KeptSide kept = keep(left, lefts, rights.estimate(), run);
            if (kind != Kind.MARK || residual == null || kept.rowsPerKey() <= MOST_MARKED_PER_KEY) {
                return stream(rights, kept, true, run);
            }
            lefts = Source.of(kept.rows());
        }
        return stream(lefts, keep(right, rights, lefts.estimate(), run), false, run);
    }

    private KeptSide keep(Side side, Source source, double probes, Run run) {
        Relation rows = Drain.collect(source, side.types, run);
        try {
            return new KeptSide(side, rows, probes, kind.isNearest(), run);
        } catch (RuntimeException failure) {
            return new KeptSide(coarser(side, failure, run), rows, probes, false, run);
        }
    }

    /**
     * Keys and spans are computed for all rows, even those that the other keys leave no partner. So if one fails, rows meet
     * by the keys that cannot, and the residual fails only for a pair that needs the value.
     */
    Side coarser(Side side, RuntimeException failure, Run run) {
        run.checkpoint();
        Side coarse = side.coarse();
        if (kind.isNearest() || coarse.keys.isEmpty() || coarse.equals(side)) {
            throw failure;
        }
        return coarse;
    }

    private Source stream(Source probes, KeptSide kept, boolean leftIsKept, Run run) {
        int keptRows = kept.rows().size();
        Profile.remark(run, () -> "kept=[" + (leftIsKept ? "left, " : "right, ") + keptRows + " rows]");
        double rows = leftIsKept
                ? estimate.applyAsDouble(keptRows, probes.estimate())
                : estimate.applyAsDouble(probes.estimate(), keptRows);
        boolean keptComeLast = leftIsKept ? kind.keepsLeft() || kind == Kind.MARK : kind.keepsRight();
        boolean probesStay = leftIsKept ? kind.keepsRight() : kind.keepsLeft() || kind == Kind.MARK;
        if (keptRows == 0 && !probesStay) {
            return Source.of(kept.rows());
        }
        // Threads only ever set these, so their races do no harm.
        boolean[] matched = keptComeLast ? new boolean[keptRows] : null;
        Source pairs = probes.through(
                rows / Math.max(1, probes.estimate()),
                cursor -> new Probe(cursor, this, kept, leftIsKept, matched, run));
        return matched == null ? pairs : pairs.then(0, () -> remaining(kept.rows(), matched, leftIsKept));
    }

    private Source remaining(Relation kept, boolean[] matched, boolean leftIsKept) {
        if (kind == Kind.MARK) {
            return new NumberedRows(
                    kept.size(), (from, count, scratch) -> marked(kept.batch(from, count, scratch), matched, from));
        }
        int[] unmatched = new int[matched.length];
        return new NumberedRows(
                Positions.ofUnmarked(matched, matched.length, unmatched),
                (from, count, scratch) -> alone(
                        kept.batch(Arrays.copyOfRange(unmatched, from, from + count), count, scratch), leftIsKept));
    }

    /** Returns rows of one side with NULLs for the other. */
    VectorBatch alone(VectorBatch rows, boolean areLeft) {
        VectorBatch nulls = VectorBatch.ofNulls(areLeft ? right.types : left.types, rows.size(), rows.scratch());
        return areLeft ? VectorBatch.beside(rows, nulls) : VectorBatch.beside(nulls, rows);
    }

    static VectorBatch marked(VectorBatch rows, boolean[] matched, int from) {
        long[] marks = rows.scratch().longs(rows.size());
        for (int at = 0; at < rows.size(); at++) {
            marks[at] = matched[from + at] ? 1 : 0;
        }
        return VectorBatch.beside(
                rows, VectorBatch.of(rows.size(), rows.scratch(), Vector.of(ValueType.BOOLEAN, marks, rows.size())));
    }
}
