package dev.fissure.internal.lab.run;

import dev.fissure.internal.key.KeyRange;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** How many rows updates have added to any range: a Fenwick tree over the keys that they name. */
final class CountChanges {
    private final long[] keys;
    private final int[] tree;

    /** Makes room for {@code changes}, none of which is applied yet. */
    CountChanges(List<Change> changes) {
        keys = changes.stream()
                .flatMapToLong(change -> LongStream.of(change.oldKey(), change.newKey()))
                .sorted()
                .distinct()
                .toArray();
        tree = new int[keys.length + 1];
    }

    void apply(Change change) {
        if (change.removes()) {
            add(change.oldKey(), -1);
        }
        if (change.adds()) {
            add(change.newKey(), 1);
        }
    }

    int in(KeyRange range) {
        if (range.isEmpty()) {
            return 0;
        }
        int low = Arrays.binarySearch(keys, range.low());
        int high = Arrays.binarySearch(keys, range.high());
        return sumOfFirst(high < 0 ? ~high : high + 1) - sumOfFirst(low < 0 ? ~low : low);
    }

    private void add(long key, int rows) {
        for (int node = Arrays.binarySearch(keys, key) + 1; node < tree.length; node += node & -node) {
            tree[node] += rows;
        }
    }

    private int sumOfFirst(int count) {
        int sum = 0;
        for (int node = count; node > 0; node -= node & -node) {
            sum += tree[node];
        }
        return sum;
    }
}
