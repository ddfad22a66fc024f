package dev.fissure.internal.engine.operator;

import dev.fissure.internal.engine.flow.Drain;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.hash.KeyTable;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * WITH RECURSIVE. Each round reads the rows of the last from a slot, and runs only when its rows are asked for, so a
 * LIMIT can end a recursion that has no end of its own.
 */
public record Recursion(
        Operator seed, Operator step, Run.Slot<Relation> lastRound, List<ValueType> types, boolean keepsDuplicates)
        implements Operator {
    private static final int GUESSED_ROUNDS = 10;

    @Override
    public Source open(Run run) {
        return round(seed, run, run, keepsDuplicates ? null : new KeyTable(types));
    }

    private Source round(Operator operator, Run inner, Run outer, @Nullable KeyTable seen) {
        Relation found = Drain.collect(operator.open(inner), types, inner);
        Relation rows = seen == null ? found : unseen(found, seen);
        Source source = Source.of(rows);
        return rows.size() == 0
                ? source
                : source.then(
                        (double) GUESSED_ROUNDS * rows.size(),
                        () -> round(step, outer.with(lastRound, rows), outer, seen));
    }

    private static Relation unseen(Relation rows, KeyTable seen) {
        Vector[] fields = new Vector[rows.width()];
        Arrays.setAll(fields, rows::vector);
        int known = seen.size();
        int[] numbers = seen.add(fields, rows.size(), Scratch.HEAP);
        return rows.gather(KeyTable.firstRows(numbers, rows.size(), known, Scratch.HEAP), seen.size() - known);
    }
}
