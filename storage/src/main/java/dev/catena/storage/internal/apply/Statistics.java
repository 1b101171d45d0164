package dev.catena.storage.internal.apply;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.graph.Counters;
import dev.catena.storage.internal.graph.MemberCursor;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tree.LongTree;
import dev.catena.storage.internal.tree.TreeWriter;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;

/** Gathers changes to counters and label sets, so that a thousand edges of one type update its counter once. */
final class Statistics {
    private static final int MAX_PENDING_WORDS = 1 << 16;

    final Counters counters = new Counters();

    private final PageWriter pages;
    private final TreeWriter trees;
    private final Long2LongOpenHashMap flippedBits = new Long2LongOpenHashMap();

    Statistics(PageWriter pages, TreeWriter trees) {
        this.pages = pages;
        this.trees = trees;
    }

    /** Puts a record into a set that lacks it, or takes it out of one that has it. */
    void flip(Kind kind, int set, long ref) {
        long key = MemberCursor.wordKey(kind, set, ref);
        flippedBits.put(key, flippedBits.get(key) ^ 1L << ref);
    }

    void flushIfLarge() {
        if (flippedBits.size() + counters.deltas().size() > MAX_PENDING_WORDS) {
            flush();
        }
    }

    void flush() {
        for (long key : sortedKeys(flippedBits)) {
            long bits = flippedBits.get(key);
            LongTree.update(pages, trees, Layout.MEMBER_TREE, key, word -> word ^ bits);
            pages.relieve();
        }
        for (long key : sortedKeys(counters.deltas())) {
            long delta = counters.deltas().get(key);
            if (delta != 0) {
                LongTree.update(pages, trees, Layout.COUNTER_TREE, key, count -> count + delta);
                pages.relieve();
            }
        }
        flippedBits.clear();
        counters.deltas().clear();
    }

    private static long[] sortedKeys(Long2LongOpenHashMap map) {
        long[] keys = map.keySet().toLongArray();
        Arrays.sort(keys);
        return keys;
    }
}
