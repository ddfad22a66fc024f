package dev.fissure.internal.table.copy;

import dev.fissure.internal.engine.aggregate.AggregateFunction;
import dev.fissure.internal.engine.aggregate.Aggregation;
import dev.fissure.internal.engine.aggregate.Aggregation.Measure;
import dev.fissure.internal.engine.aggregate.Groups;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.table.filter.Junctions;
import dev.fissure.internal.table.filter.Predicate;
import dev.fissure.internal.table.read.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The last answer for each of some aggregations. When a brush moves, the next answer is the last one, plus the rows that have
 * come into the filter, less those that have left it. That is exact for counts and exact sums, so only they are kept.
 * Thread-safe.
 */
final class Deltas {
    private static final int MOST_ANSWERS = 32;
    private static final int MOST_GROUPS = 1 << 14;

    private record Answer(Predicate predicate, Groups groups) {}

    /** The way from a kept answer to the next. */
    record Step(Groups last, Predicate added, Predicate removed) {}

    /** The oldest comes first. */
    private final Map<Object, Answer> answers = new LinkedHashMap<>();

    /** Returns what is equal for aggregations that compute the same, or null if one cannot be undone. */
    static @Nullable Object shapeOf(Aggregation aggregation, Fields fields, Run run) {
        List<@Nullable Object> shape = new ArrayList<>();
        aggregation.keys().forEach(key -> shape.add(key.fingerprint(run, fields.columns())));
        for (Measure measure : aggregation.measures()) {
            Expression filter = measure.filter();
            shape.add(measure.function().isReversible() ? measure.function().basic() : null);
            measure.arguments().forEach(argument -> shape.add(argument.fingerprint(run, fields.columns())));
            shape.add(filter == null ? "" : filter.fingerprint(run, fields.columns()));
        }
        return shape.contains(null) ? null : shape;
    }

    /** Returns an aggregation with the count of each group's rows as its last measure, to tell when a group has gone. */
    static Aggregation counted(Aggregation aggregation) {
        List<Measure> measures = new ArrayList<>(aggregation.measures());
        if (measures.isEmpty() || !measures.get(measures.size() - 1).countsRows()) {
            measures.add(new Measure(AggregateFunction.count(), List.of(), null));
        }
        return new Aggregation(aggregation.keys(), measures);
    }

    /** Returns a copy of the results of a {@link #counted} aggregation, as those of the plain one. */
    static Relation results(Groups groups, Aggregation plain) {
        Relation all = groups.results();
        long[] counts = all.vector(all.width() - 1).longs();
        int[] present = IntStream.range(0, all.size())
                .filter(group -> counts[group] > 0 || plain.keys().isEmpty())
                .toArray();
        Vector[] vectors = new Vector[plain.keys().size() + plain.measures().size()];
        Arrays.setAll(vectors, all::vector);
        return new Relation(vectors, all.size()).gather(present, present.length);
    }

    /** Takes out the last answer of a shape, and returns the way from it to a predicate, unless starting afresh reads less. */
    @Nullable
    Step take(Object shape, Predicate predicate, SampledRun sample) {
        Answer last;
        synchronized (this) {
            last = answers.remove(shape);
        }
        if (last == null) {
            return null;
        }
        BitSet before = new BitSet();
        BitSet now = new BitSet();
        last.predicate.addColumnsTo(before);
        predicate.addColumnsTo(now);
        // The copy is known to have only the columns that this query filters.
        if (!Demand.contains(now, before)) {
            return null;
        }
        Step step = new Step(
                last.groups,
                Junctions.without(predicate, last.predicate),
                Junctions.without(last.predicate, predicate));
        // Each of the two searches also scans the pieces along its edges.
        double edges = step.added.isFalse() || step.removed.isFalse() ? 1 : 2;
        return edges * (sample.matches(step.added) + sample.matches(step.removed)) <= sample.matches(predicate)
                ? step
                : null;
    }

    synchronized void put(Object shape, Predicate predicate, Groups groups) {
        if (groups.size() <= MOST_GROUPS) {
            answers.put(shape, new Answer(predicate, groups.detached()));
        }
        if (answers.size() > MOST_ANSWERS) {
            answers.remove(answers.keySet().iterator().next());
        }
    }

    synchronized void clear() {
        answers.clear();
    }
}
