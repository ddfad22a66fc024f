package dev.fissure.internal.lab.run;

import dev.fissure.index.Strategy;
import dev.fissure.internal.index.IndexOptions;
import dev.fissure.internal.index.KeyIndex;
import dev.fissure.internal.key.KeyRange;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** Plays a script against a fresh index. A query's time is that of yielding its result as the paper does, in views. */
public final class Runner {
    private static final long PROGRESS_NANOS = 50_000_000;

    private Runner() {}

    /**
     * Runs until the script ends or the time limit passes, and tells {@code progress} the share that is done.
     *
     * @throws WrongAnswerException at the first wrong answer
     */
    public static Trace run(Script script, Strategy strategy, Settings settings, DoubleConsumer progress) {
        IndexOptions options = new IndexOptions(strategy, settings.threads(), null, settings.seed());
        return run(script, new KeyIndex(script.data().source(), options), strategy, settings, progress);
    }

    static Trace run(Script script, KeyIndex index, Strategy strategy, Settings settings, DoubleConsumer progress) {
        int queries = script.queries();
        long limit = settings.timeLimit().toNanos();
        LiveColumn column = new LiveColumn(script.data());
        AnswerCheck check = new AnswerCheck(
                column, script.data().rows() + script.scenario().updates().arrivedBefore(queries - 1));
        Trace trace = new Trace(queries);
        long progressShownAt = System.nanoTime();
        for (int query = 0; query < queries && trace.nanos(0, query) < limit; query++) {
            long updateNanos = update(script.changesBefore(query), index, column);
            KeyRange range = script.range(query);
            check.expect(range, script.count(query), settings.fullCheck() || query == queries - 1);

            long start = System.nanoTime();
            index.visit(range, check);
            long end = System.nanoTime();

            Optional<String> fault = check.fault();
            if (fault.isPresent()) {
                throw wrongAnswer(script, strategy, settings, query, fault.get());
            }
            trace.add(updateNanos + end - start, index.rowsTouched(), index.swaps());
            if (end - progressShownAt > PROGRESS_NANOS) {
                progressShownAt = end;
                progress.accept(Math.max((double) query / queries, (double) trace.nanos(0, query) / limit));
            }
        }
        trace.end(index.stats().pieces());
        return trace;
    }

    /** Returns the time that the index took. */
    private static long update(List<Change> changes, KeyIndex index, LiveColumn column) {
        if (changes.isEmpty()) {
            return 0;
        }
        changes.forEach(column::apply);
        long start = System.nanoTime();
        for (Change change : changes) {
            change.applyTo(index);
        }
        return System.nanoTime() - start;
    }

    private static WrongAnswerException wrongAnswer(
            Script script, Strategy strategy, Settings settings, int query, String fault) {
        KeyRange range = script.range(query);
        return new WrongAnswerException("The strategy " + strategy + " gave a wrong answer to query " + (query + 1)
                + " of " + script.queries() + " (keys " + range.low() + " to " + range.high() + "): " + fault
                + ". The workload was " + script.scenario().label() + ", on "
                + script.data().rows() + " rows of "
                + script.data().name() + ", with seed " + settings.seed() + ".");
    }
}
