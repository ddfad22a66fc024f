package dev.fissure.internal.lab.run;

import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.lab.data.Dataset;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A scenario spelt out for one data set: each query, each update, and the size of each right answer. */
public final class Script {
    private final Dataset data;
    private final Scenario scenario;
    private final List<KeyRange> ranges;
    private final List<Change> changes = new ArrayList<>();
    private final int[] counts;

    public Script(Dataset data, Scenario scenario, long seed) {
        this.data = data;
        this.scenario = scenario;
        this.ranges = scenario.workload().keyRanges(data, scenario.queries(), scenario.selectivity(), seed);
        this.counts = new int[ranges.size()];
        drawChanges(new SplittableRandom(~seed));
        countAnswers();
    }

    public Dataset data() {
        return data;
    }

    public Scenario scenario() {
        return scenario;
    }

    public int queries() {
        return counts.length;
    }

    public KeyRange range(int query) {
        return ranges.get(query);
    }

    /** Returns the number of rows in the right answer. */
    public int count(int query) {
        return counts[query];
    }

    /** Returns the updates that arrive between the previous query and this one. */
    List<Change> changesBefore(int query) {
        int from = query == 0 ? 0 : scenario.updates().arrivedBefore(query - 1);
        int to = scenario.updates().arrivedBefore(query);
        return from == to ? List.of() : changes.subList(from, to);
    }

    private void drawChanges(SplittableRandom random) {
        LiveColumn column = new LiveColumn(data);
        while (changes.size() < scenario.updates().arrivedBefore(queries() - 1)) {
            Change change = column.randomChange(random);
            column.apply(change);
            changes.add(change);
        }
    }

    private void countAnswers() {
        CountChanges added = new CountChanges(changes);
        for (int query = 0; query < counts.length; query++) {
            changesBefore(query).forEach(added::apply);
            counts[query] = data.count(range(query)) + added.in(range(query));
        }
    }
}
