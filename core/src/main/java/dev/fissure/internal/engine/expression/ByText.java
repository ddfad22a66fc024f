package dev.fissure.internal.engine.expression;

import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.TextCodes;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.engine.vector.VectorBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Computes an expression of one text field once for each code that it meets. Only codes that some row has are tried,
 * so a text that no row needs cannot make it fail.
 */
final class ByText implements Evaluator {
    /** In a larger dictionary texts seldom repeat, and the results would not stay in the cache. */
    private static final int MOST_CODES = 1 << 18;

    /** Room for a code's result costs this much less than computing one. */
    private static final int CODES_PER_ROW = 16;

    private final Evaluator expression;
    private final ValueType type;
    private final int field;
    private @Nullable TextCodes texts;
    private @Nullable VectorBuilder results;

    /** For NULL and then each code, the position of its result plus one, or 0 if it has none yet. */
    private int[] places = new int[0];

    private int known;
    private long rowsSeen;

    ByText(Evaluator expression, ValueType type, int field) {
        this.expression = expression;
        this.type = type;
        this.field = field;
    }

    @Override
    public Vector evaluate(VectorBatch batch) {
        Vector input = batch.vector(field);
        rowsSeen += batch.size();
        if (input.form() != Vector.Form.CODES
                || input.texts().size() > Math.min(MOST_CODES, rowsSeen * CODES_PER_ROW)) {
            return expression.evaluate(batch);
        }
        if (results == null || !input.hasCodesOf(texts)) {
            texts = input.texts();
            results = new VectorBuilder(type, 0, Scratch.HEAP);
            places = new int[input.texts().size() + 1];
            known = 0;
        }
        int size = batch.size();
        int[] positions = batch.scratch().ints(size);
        int[] fresh = batch.scratch().ints(size);
        int freshCount = place(input, positions, fresh);
        if (freshCount > 0) {
            // A failure leaves places without results, and so must make the next call start again.
            VectorBuilder growing = results;
            results = null;
            growing.reserve((long) known + freshCount);
            growing.put(known, expression.evaluate(batch.keep(fresh, freshCount)));
            known += freshCount;
            results = growing;
        }
        return results.view(known).gather(positions, size, batch.scratch());
    }

    /** Writes the position of each row's result, and the first row of each new code. Returns the number of those. */
    private int place(Vector input, int[] positions, int[] fresh) {
        long[] codes = input.longs();
        boolean[] nulls = input.nulls();
        if (places.length <= input.texts().size()) {
            places = Arrays.copyOf(places, input.texts().size() + 1);
        }
        int freshCount = 0;
        for (int at = 0, size = input.size(); at < size; at++) {
            int code = nulls != null && nulls[at] ? 0 : (int) codes[at] + 1;
            if (places[code] == 0) {
                fresh[freshCount++] = at;
                places[code] = known + freshCount;
            }
            positions[at] = places[code] - 1;
        }
        return freshCount;
    }
}
