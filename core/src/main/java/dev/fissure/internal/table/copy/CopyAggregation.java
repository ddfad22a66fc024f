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

    /** The pieces of one segment that count whole, and the rows that must be read. */
    private record Found(List<WholePieces> whole, List<Portions> portions) {}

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
        boolean summable = aggregation.measures().stream().allMatch(Measure::isBasic)
                && aggregation.keys().stream()
                        .allMatch(key -> key.soleField() >= 0
                                && fields.columns().get(key.soleField()) != Fields.ROW_ID
                                && key.fingerprint(run, fields.columns()) != null);
        boolean alone = access.isAlone();
        return new Found(whole, access.search(predicate, (segment, portions) -> {
            if (!summable
                    || fields.columns().contains(Fields.ROW_ID)
                    || !segment.lacking(readBy(aggregation)).isEmpty()) {
                return CopyAccess.everyPiece(segment, portions);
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
        found.whole.forEach(pieces -> access.countWholePieces(pieces.addTo(groups)));
        return groups;
    }
}
