package dev.fissure.internal.lab.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.lab.data.Dataset;
import dev.fissure.internal.lab.data.Distribution;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** On sorted data each row's key is its id, so that answers can be written down. */
class AnswerCheckTest {
    private static final int ROWS = 10_000;

    private final LiveColumn column = new LiveColumn(Dataset.generate(Distribution.SORTED, KeyWidth.BITS_32, ROWS, 1));
    private final AnswerCheck check = new AnswerCheck(column, ROWS + 1);

    @Test
    void acceptsARightAnswerInAnyOrderAndAnyNumberOfViews() {
        int[] entries = {99, 7, 5, 6, 99};
        for (int repeat = 0; repeat < 2; repeat++) {
            check.expect(new KeyRange(5, 7), 3, false);
            check.visit(KeyArray.of(entries), entries, 1, 3);
            check.visit(KeyArray.of(entries), entries, 3, 3);
            check.visit(KeyArray.of(entries), entries, 3, 4);

            assertThat(check.fault()).isEmpty();
        }
    }

    @Test
    void findsEachKindOfWrongAnswer() {
        assertThat(fiveToSeven(new int[] {5, 6}, 5, 6)).contains("it has 2 rows and should have 3");
        assertThat(fiveToSeven(new int[] {5, 6, 8}, 5, 6, 8)).contains("the key 8 is outside the range");
        assertThat(fiveToSeven(new int[] {5, 6, 7}, 5, 7, 6)).contains("row 7 does not have the key 6");
        assertThat(fiveToSeven(new int[] {5, 6, 7}, 5, 6, -1)).contains("row -1 does not have the key 7");
        assertThat(fiveToSeven(new int[] {5, 6, 6}, 5, 6, 6)).contains("row 6 comes twice");
    }

    @Test
    void knowsOfUpdates() {
        column.apply(new Change(Change.Kind.DELETE, 6, 6, 0));
        column.apply(new Change(Change.Kind.INSERT, ROWS, 0, 6));

        assertThat(fiveToSeven(new int[] {5, 6, 7}, 5, 6, 7)).contains("row 6 does not have the key 6");
        assertThat(fiveToSeven(new int[] {5, 6, 7}, 5, ROWS, 7)).isEmpty();
    }

    @Test
    void aSampleFindsAWrongEndOrStretchAndAWholeCheckAnySingleEntry() {
        assertThat(allRowsWithWrong(0, 1, false)).isPresent();
        assertThat(allRowsWithWrong(ROWS - 1, ROWS, false)).isPresent();
        assertThat(allRowsWithWrong(4001, 4201, false)).isPresent();
        assertThat(allRowsWithWrong(4001, 4002, true)).isPresent();
        assertThat(allRowsWithWrong(0, 0, true)).isEmpty();
    }

    private Optional<String> fiveToSeven(int[] keys, int... rows) {
        check.expect(new KeyRange(5, 7), 3, false);
        check.visit(KeyArray.of(keys), rows, 0, rows.length);
        return check.fault();
    }

    private Optional<String> allRowsWithWrong(int from, int to, boolean whole) {
        int[] keys = IntStream.range(0, ROWS).toArray();
        int[] rows = keys.clone();
        Arrays.fill(rows, from, to, 17);
        check.expect(new KeyRange(0, ROWS), ROWS, whole);
        check.visit(KeyArray.of(keys), rows, 0, ROWS);
        return check.fault();
    }
}
