package dev.fissure.internal.engine.operator;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.flow.Cursor;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.flow.StepCursor;
import dev.fissure.internal.engine.vector.RelationBuilder;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Repeats each row for each element of its last field, a list of rows, and appends the element's fields. If {@code outer}, a row with no element stays, with NULLs.
 */
public record Unnest(Operator input, List<ValueType> elementTypes, boolean outer) implements Operator {
    private static final int GUESSED_ELEMENTS = 4;

    @Override
    public Source open(Run run) {
        return input.open(run).through(GUESSED_ELEMENTS, Spreading::new);
    }

    private final class Spreading extends StepCursor {
        private final Scratch scratch = new Scratch();
        private final List<?> nulls = Collections.nCopies(elementTypes.size(), null);
        private @Nullable VectorBatch batch;
        private int row;
        private Iterator<?> elements = Collections.emptyIterator();

        Spreading(Cursor input) {
            super(input);
        }

        @Override
        public @Nullable VectorBatch next() {
            scratch.reset();
            int[] rows = scratch.ints(VectorBatch.MOST_ROWS);
            RelationBuilder spread = new RelationBuilder(elementTypes);
            while (spread.size() < VectorBatch.MOST_ROWS) {
                if (elements.hasNext()) {
                    rows[spread.size()] = row;
                    spread.add((List<?>) elements.next());
                } else if (batch != null && row + 1 < batch.size()) {
                    elements = elementsOf(batch, ++row);
                } else if (spread.size() > 0) {
                    break;
                } else if ((batch = input.next()) == null) {
                    return null;
                } else {
                    row = -1;
                }
            }
            VectorBatch repeated = requireNonNull(batch).select(rows, spread.size(), scratch);
            return VectorBatch.beside(repeated, spread.build().batch(0, spread.size(), scratch));
        }

        /** Each list is computed by itself, so that only one is in memory. */
        private Iterator<?> elementsOf(VectorBatch rows, int at) {
            List<?> list = (List<?>) rows.select(new int[] {at}, 1, Scratch.HEAP)
                    .vector(rows.width() - 1)
                    .get(0);
            return list != null && !list.isEmpty()
                    ? list.iterator()
                    : outer ? List.of(nulls).iterator() : Collections.emptyIterator();
        }
    }
}
