package dev.catena.storage.internal.graph;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.record.GroupRecord;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the wanted part of a dense vertex's list of groups lies. The list is sorted by rank, so a walk ends at the
 * last wanted rank. A query sizes a hop before it reads it and comes back to the same few vertices, so the starts of the
 * latest walks are kept, unless the pages can change.
 */
final class GroupFinder {
    private static final int KEPT = 16;

    /** A type has 16 bits and a side one. */
    private static final int RANK_BITS = 17;

    private final GroupRecord groups;
    private final boolean keeps;

    /** Pairs of a list with a rank, and the group found for them. A rank of zero is never kept. */
    private long @Nullable [] kept;

    private int oldest;

    GroupFinder(GroupRecord groups, boolean keeps) {
        this.groups = groups;
        this.keeps = keeps;
    }

    static int firstRank(Side side, int[] types) {
        int least = types.length == 0 ? 0 : types[0];
        for (int type : types) {
            least = Math.min(least, type);
        }
        return GroupRecord.rank(least, side == Side.IN ? Side.IN : Side.OUT);
    }

    static int lastRank(Side side, int[] types) {
        if (types.length == 0) {
            return Integer.MAX_VALUE;
        }
        int most = types[0];
        for (int type : types) {
            most = Math.max(most, type);
        }
        return GroupRecord.rank(most, side == Side.OUT ? Side.OUT : Side.IN);
    }

    /** Reads the first group of at least a rank, in the list that begins at {@code head}, and returns it or none. */
    long readFrom(long head, int rank) {
        long key = head << RANK_BITS | rank;
        for (int at = 0; kept != null && rank > 0 && at < kept.length; at += 2) {
            if (kept[at] == key) {
                return read(kept[at + 1]);
            }
        }
        long group = read(head);
        while (group != NONE && groups.rank() < rank) {
            group = read(groups.nextGroup());
        }
        if (keeps && group != head) {
            kept = kept == null ? new long[2 * KEPT] : kept;
            kept[oldest] = key;
            kept[oldest + 1] = group;
            oldest = (oldest + 2) % kept.length;
        }
        return group;
    }

    /** The group after the one just read, or none if that one has the last wanted rank or a later one. */
    long following(int lastRank) {
        return groups.rank() < lastRank ? groups.nextGroup() : NONE;
    }

    /** Reads a group, unless it is none. */
    long read(long group) {
        if (group != NONE) {
            groups.read(group);
        }
        return group;
    }
}
