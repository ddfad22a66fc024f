package dev.fissure.internal.table.copy;

import dev.fissure.internal.engine.aggregate.Aggregation;
import dev.fissure.internal.engine.aggregate.Aggregation.Measure;
import dev.fissure.internal.engine.aggregate.Groups;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.table.filter.Predicate;
import dev.fissure.internal.table.read.Fields;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Aggregates from a copy: from the last answer where little differs, from summaries where a piece counts whole, and else from rows. */
final class CopyAggregation {
    private final CopyAccess access;
    private final Fields fields;
    private final Run run;

    private Histograms.@Nullable Known steps;
    private boolean summable;

    /** The pieces that count whole, in one of two ways, and the rows that must be read. */
    private record Found(List<WholePieces> whole, @Nullable Histogram histogram, List<Portions> portions) {}

    CopyAggregation(CopyAccess access, Fields fields, Run run) {
        this.access = access;
        this.fields = fields;
        this.run = run;
    }

    Relation answer(Predicate predicate, Aggregation aggregation, @Nullable UnaryOperator<Operator> remainder) {
        if (remainder != null) {
            List<Portions> portions = access.search(predicate, CopyAccess::everyPiece);
            access.share();
            Source rows = access.source(fields, portions);
            return aggregation.of(remainder.apply(inner -> rows).open(run), run).results();
        }
        summable = aggregation.measures().stream().allMatch(Measure::isBasic)
                && !fields.columns().contains(Fields.ROW_ID)
                && aggregation.keys().stream().allMatch(key -> GroupKey.isPossible(key, fields, run));
        if (summable && Histogram.isOne(aggregation)) {
            steps = access.copy().histograms.find(aggregation.keys().get(0), fields, access.copy(), run);
        }
        Object shape = Deltas.shapeOf(aggregation, fields, run);
        if (shape == null) {
            return total(aggregation, find(predicate, aggregation)).results();
        }
        Aggregation counted = Deltas.counted(aggregation);
        Deltas deltas = access.copy().deltas;
        Deltas.Step step = deltas.take(shape, predicate, access.copy().sample());
        Groups groups;
        if (step == null) {
            groups = total(counted, find(predicate, counted));
        } else {
            access.noteManner("as a change to the last answer");
            Found added = find(step.added(), counted);
            Found removed = find(step.removed(), counted);
            groups = total(counted, added);
            groups.merge(step.last());
            groups.subtract(total(counted, removed));
        }
        Relation results = Deltas.results(groups, aggregation);
        deltas.put(shape, predicate, groups);
        return results;
    }

    private Found find(Predicate predicate, Aggregation aggregation) {
        List<WholePieces> whole = Collections.synchronizedList(new ArrayList<>());
        Histogram histogram = steps == null
                ? null
                : new Histogram(steps, new GroupKey(aggregation.keys().get(0), fields, run));
        BitSet read = summable ? readBy(aggregation) : null;
        boolean alone = access.isAlone();
        return new Found(whole, histogram, access.search(predicate, (segment, portions) -> {
            if (read == null || !segment.lacking(read).isEmpty()) {
                return CopyAccess.everyPiece(segment, portions);
            }
            if (histogram != null) {
                return histogram.harvest(segment, alone);
            }
            WholePieces pieces = new WholePieces(segment, portions, aggregation, fields, alone, run);
            whole.add(pieces);
            return pieces;
        }));
    }

    private BitSet readBy(Aggregation aggregation) {
        BitSet read = new BitSet();
        Stream.concat(
                        aggregation.keys().stream(),
                        aggregation.measures().stream().flatMap(measure -> measure.arguments().stream()))
                .forEach(expression -> read.set(fields.columns().get(expression.soleField())));
        return read;
    }

    private Groups total(Aggregation aggregation, Found found) {
        access.share();
        Groups groups = aggregation.of(access.source(fields, found.portions), run);
        if (found.histogram != null) {
            access.countWholePieces(
                    found.histogram.addTo(groups, aggregation.measures().size(), run));
        }
        found.whole.forEach(pieces -> access.countWholePieces(pieces.addTo(groups)));
        return groups;
    }
}
