package dev.fissure.internal.engine.window;

import dev.fissure.internal.engine.sort.SortKey;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Vector;
import java.util.List;

/** The sorted rows of some whole partitions, and their groups of peers: rows that the order does not tell apart. */
public final class Partitions {
    private final Relation rows;
    private final List<SortKey> orderKeys;
    private final int[] partitionOfRow;
    private final int[] partitionStarts;
    private final int[] peersOfRow;
    private final int[] peerStarts;

    Partitions(Relation rows, List<SortKey> partitionKeys, List<SortKey> orderKeys) {
        this.rows = rows;
        this.orderKeys = orderKeys;
        int size = rows.size();
        partitionOfRow = new int[size];
        partitionStarts = new int[size + 1];
        peersOfRow = new int[size];
        peerStarts = new int[size + 1];
        int partition = 0;
        int peers = 0;
        for (int row = 1; row < size; row++) {
            boolean samePartition = areEqual(rows, partitionKeys, row - 1, row);
            if (!samePartition) {
                partitionStarts[++partition] = row;
            }
            if (!samePartition || !areEqual(rows, orderKeys, row - 1, row)) {
                peerStarts[++peers] = row;
            }
            partitionOfRow[row] = partition;
            peersOfRow[row] = peers;
        }
        partitionStarts[partition + 1] = size;
        peerStarts[peers + 1] = size;
    }

    static boolean areEqual(Relation rows, List<SortKey> keys, int one, int other) {
        for (int key = 0; key < keys.size(); key++) {
            Vector values = rows.vector(keys.get(key).field());
            boolean isNull = values.isNull(one);
            if (isNull != values.isNull(other) || (!isNull && values.compare(one, values, other) != 0)) {
                return false;
            }
        }
        return true;
    }

    public int size() {
        return rows.size();
    }

    public Vector vector(int field) {
        return rows.vector(field);
    }

    /** Returns the first row of a row's partition. */
    public int start(int row) {
        return partitionStarts[partitionOfRow[row]];
    }

    /** Returns the position after the last row of a row's partition. */
    public int end(int row) {
        return partitionStarts[partitionOfRow[row] + 1];
    }

    public int firstPeer(int row) {
        return peerStarts[peersOfRow[row]];
    }

    /** Returns the position after a row's last peer. */
    public int peersEnd(int row) {
        return peerStarts[peersOfRow[row] + 1];
    }

    /** Returns the number of groups of peers before a row's own, in its partition. */
    public int earlierPeerGroups(int row) {
        return peersOfRow[row] - peersOfRow[start(row)];
    }

    int[] partitionOfRow() {
        return partitionOfRow;
    }

    SortKey firstOrderKey() {
        return orderKeys.get(0);
    }
}
