package dev.fissure.internal.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.index.Strategy;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyWidth;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded properties of all strategies. {@code fissure-simd} runs them again on the vector kernel. */
class EveryStrategyTest {
    private static final long SEED = Long.getLong("fissure.test.seed", 0);

    static List<String> strategies() {
        return CheckedIndex.STRATEGIES;
    }

    @Test
    void everyStrategyIsTested() {
        assertThat(strategies().stream()
                        .map(EveryStrategyTest::withoutParameter)
                        .distinct())
                .containsExactlyElementsOf(Strategy.names().stream()
                        .map(EveryStrategyTest::withoutParameter)
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void queriesMatchALoop(String strategy) {
        forEachCase(strategy, new int[] {0, 1, 17, 700, 5000}, run -> {
            for (int query = 0; query < 40; query++) {
                run.index().queryAny();
            }
        });
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void updatesMatchALoop(String strategy) {
        forEachCase(strategy, new int[] {0, 60, 2500}, run -> churn(run, 80));
    }

    /** These are large enough for half-done cracks, and for {@code auto} to use a zone map. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "pmdd1r:1", "pmdd1r:10"})
    void updatesMatchALoopOnLargePieces(String strategy) {
        forEachCase(strategy, new int[] {70_000}, run -> churn(run, 30));
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void whatOneStrategyHasLearntServesAnother(String strategy) {
        forEachCase(strategy, new int[] {0, 3000}, run -> {
            churn(run, run.random().nextInt(12));
            run.index()
                    .saveAndRestoreAs(
                            run.random().nextBoolean()
                                    ? strategy
                                    : strategies()
                                            .get(run.random()
                                                    .nextInt(strategies().size())));
            churn(run, 10);
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"UNIFORM", "FEW_DISTINCT", "CLUSTERED", "MOSTLY_ZERO", "EXTREME", "NARROW"})
    void autoMatchesALoopWhenItCopiesInSegmentsOnThreads(KeyData data) {
        KeyWidth width = data == KeyData.UNIFORM || data == KeyData.CLUSTERED ? KeyWidth.BITS_32 : KeyWidth.BITS_64;
        check("auto", data, width, 1_100_000, 3, run -> {
            churn(run, 2);
            run.index().saveAndRestoreAs("auto");
            churn(run, 10);
            run.index().query(KeyRange.all(width));
        });
    }

    private record Run(CheckedIndex index, KeyData data, int rows, SplittableRandom random) {
        long newKey() {
            return data.key(index.width, random.nextInt(rows + 50), rows + 50, random);
        }
    }

    private static void churn(Run run, int rounds) {
        SplittableRandom random = run.random();
        for (int round = 0; round < rounds; round++) {
            int kind = random.nextInt(4);
            for (int left = random.nextInt(random.nextInt(10) == 0 ? 300 : 6); left > 0; left--) {
                switch (kind == 3 ? random.nextInt(3) : kind) {
                    case 0 -> run.index().insert(run.newKey());
                    case 1 -> run.index().deleteAny();
                    default -> run.index().updateAny(run.newKey());
                }
            }
            run.index().queryAny();
        }
    }

    private static void forEachCase(String strategy, int[] sizes, Consumer<Run> property) {
        for (KeyData data : KeyData.values()) {
            for (KeyWidth width : KeyWidth.values()) {
                for (int rows : sizes) {
                    check(strategy, data, width, rows, 1, property);
                }
            }
        }
    }

    private static void check(
            String strategy, KeyData data, KeyWidth width, int rows, int threads, Consumer<Run> property) {
        String name = strategy + " on " + rows + " " + data + " keys of " + width + ", -Dfissure.test.seed=" + SEED;
        SplittableRandom random = new SplittableRandom(name.hashCode());
        int nullEvery = random.nextBoolean() ? 0 : 10;
        try {
            CheckedIndex index =
                    new CheckedIndex(strategy, width, data.keys(width, rows, random), nullEvery, threads, random);
            property.accept(new Run(index, data, rows, random));
            index.checkDescription();
        } catch (AssertionError | RuntimeException failure) {
            throw new AssertionError(name, failure);
        }
    }

    private static String withoutParameter(String name) {
        return name.replaceAll("[\\[:].*", "");
    }
}
