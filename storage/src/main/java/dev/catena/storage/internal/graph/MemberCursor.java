package dev.catena.storage.internal.graph;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.page.PageReader;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tree.LongTree;
import dev.catena.storage.internal.tree.TreeCursor;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * The label index: which records are in a set, as one bit each in words of 64. There is a set for each label and type,
 * one of all elements, and one of dense vertices. A word's key is the kind (bit 56), the set plus 3 (3 bytes) and the
 * word's number (4).
 */
public final class MemberCursor implements RefCursor {
    public static final int DENSE = -3;

    private static final long MAX_MEMBERS_SAMPLED = 1 << 24;

    private final PageReader pages;
    private final TreeCursor words;
    private final long from;
    private long wordStart;
    private long bits;
    private long ref;

    /** The members from a ref on. */
    public MemberCursor(PageReader pages, Kind kind, int set, long from) {
        this.pages = pages;
        this.from = from;
        this.words = LongTree.range(pages, Layout.MEMBER_TREE, wordKey(kind, set, from), wordKey(kind, set + 1, 0));
    }

    public static long wordKey(Kind kind, int set, long ref) {
        return (long) kind.ordinal() << 56 | (long) (set - DENSE) << 32 | ref >>> 6;
    }

    public static Kind kindOf(long wordKey) {
        return Kind.values()[(int) (wordKey >>> 56)];
    }

    public static int setOf(long wordKey) {
        return (int) (wordKey >>> 32 & 0xFF_FFFF) + DENSE;
    }

    public static long firstRefOf(long wordKey) {
        return (wordKey & 0xFFFF_FFFFL) << 6;
    }

    @Override
    public boolean next() {
        while (bits == 0) {
            if (!words.next()) {
                return false;
            }
            wordStart = firstRefOf(LongTree.key(words));
            bits = LongTree.value(words) & (from > wordStart ? -1L << from : -1L);
        }
        ref = wordStart + Long.numberOfTrailingZeros(bits);
        bits &= bits - 1;
        pages.countRecords(1);
        return true;
    }

    @Override
    public int read(long[] refs, int first, int to) {
        int free = first;
        while (free < to && next()) {
            refs[free] = ref;
            free = readRestOfWord(refs, free + 1, to, Long.MAX_VALUE);
        }
        return free;
    }

    /** As {@link #read}, for only those members of the present word that lie below a ref. */
    public int readRestOfWord(long[] refs, int first, int to, long below) {
        long rest = below - wordStart >= Long.SIZE ? bits : below <= wordStart ? 0 : bits & (1L << below) - 1;
        long beyond = bits & ~rest;
        int free = first;
        for (; rest != 0 && free < to; rest &= rest - 1) {
            refs[free++] = wordStart + Long.numberOfTrailingZeros(rest);
        }
        bits = rest | beyond;
        ref = free > first ? refs[free - 1] : ref;
        pages.countRecords(free - first);
        return free;
    }

    /** Up to so many of the members, a word at a time. Of a very large set it sees only the start. */
    public long[] sample(long members, int most) {
        LongArrayList sample = new LongArrayList(most);
        long stride = Math.max(1, Math.min(members, MAX_MEMBERS_SAMPLED) / most);
        for (long wait = stride / 2; sample.size() < most && words.next(); ) {
            long word = LongTree.value(words);
            while (wait < Long.bitCount(word) && sample.size() < most) {
                for (; wait > 0; wait--) {
                    word &= word - 1;
                }
                sample.add(firstRefOf(LongTree.key(words)) + Long.numberOfTrailingZeros(word));
                // Uneven steps keep no rhythm with the data.
                wait = stride / 2 + 1 + Math.floorMod(HashCommon.mix(sample.size()), stride);
            }
            wait -= Long.bitCount(word);
        }
        return sample.toLongArray();
    }

    @Override
    public long ref() {
        return ref;
    }
}
