package dev.fissure.internal.table.copy;

import dev.fissure.internal.table.filter.Predicate;
import java.util.BitSet;

/**
 * The columns that one query wants of a copy.
 *
 * @param filtered those that its predicate reads
 * @param arranged those by which it groups or sorts, and which it therefore likes to have cut too
 * @param all those two, and the others that it reads of most matching rows
 */
public record Demand(BitSet filtered, BitSet arranged, BitSet all) {
    public static Demand of(Predicate predicate, BitSet arranged, BitSet read) {
        BitSet filtered = new BitSet();
        predicate.addColumnsTo(filtered);
        return new Demand(filtered, arranged, union(filtered, union(arranged, read)));
    }

    static BitSet union(BitSet one, BitSet other) {
        BitSet both = (BitSet) one.clone();
        both.or(other);
        return both;
    }

    static boolean contains(BitSet all, BitSet some) {
        return union(all, some).equals(all);
    }
}
