package dev.catena.storage.internal.page;

import java.util.Arrays;

/** A bit for each sector of the page file. A {@link Place} goes in or out in one step, whatever is thrown. */
final class SectorSet {
    private long[] words = new long[2];

    void add(long place) {
        int word = wordOf(place);
        if (word + 1 >= words.length) {
            words = Arrays.copyOf(words, word + word / 2 + 2);
        }
        long low = lowBits(place);
        long high = highBits(place);
        words[word] |= low;
        words[word + 1] |= high;
    }

    /** It allocates nothing. */
    void remove(long place) {
        int word = wordOf(place);
        long low = lowBits(place);
        long high = highBits(place);
        if (word < words.length) {
            words[word] &= ~low;
        }
        if (word + 1 < words.length) {
            words[word + 1] &= ~high;
        }
    }

    /** How many of a place's sectors it has. */
    int overlap(long place) {
        int word = wordOf(place);
        return Long.bitCount(word(word) & lowBits(place)) + Long.bitCount(word(word + 1) & highBits(place));
    }

    void addAll(SectorSet other) {
        if (other.words.length > words.length) {
            words = Arrays.copyOf(words, other.words.length);
        }
        for (int word = 0; word < other.words.length; word++) {
            words[word] |= other.words[word];
        }
    }

    SectorSet copy() {
        SectorSet copy = new SectorSet();
        copy.words = words.clone();
        return copy;
    }

    /** Every sector that it has is below this. */
    long limit() {
        int word = words.length - 1;
        while (word > 0 && words[word] == 0) {
            word--;
        }
        return (word + 1L) * Long.SIZE - Long.numberOfLeadingZeros(words[word]);
    }

    /** The first sector, from one on, that starts a gap of so many. */
    long nextGap(long from, int sectors) {
        int word = (int) (from / Long.SIZE);
        long starts = gapStarts(word, sectors) & -1L << from;
        while (starts == 0) {
            starts = gapStarts(++word, sectors);
        }
        return (long) word * Long.SIZE + Long.numberOfTrailingZeros(starts);
    }

    /** The first sector, from one on, that it has; or the end that is given. */
    long nextMember(long from, long end) {
        int word = (int) (from / Long.SIZE);
        long members = word(word) & -1L << from;
        while (members == 0 && word < words.length) {
            members = word(++word);
        }
        return members == 0 ? end : Math.min(end, (long) word * Long.SIZE + Long.numberOfTrailingZeros(members));
    }

    private long gapStarts(int word, int sectors) {
        long low = word(word);
        long high = word(word + 1);
        long blocked = low;
        for (int ahead = 1; ahead < sectors && blocked != -1; ahead++) {
            blocked |= low >>> ahead | high << -ahead;
        }
        return ~blocked;
    }

    private long word(int word) {
        return word < words.length ? words[word] : 0;
    }

    private static int wordOf(long place) {
        return (int) (Place.first(place) / Long.SIZE);
    }

    private static long lowBits(long place) {
        return (1L << Place.sectors(place)) - 1 << Place.first(place);
    }

    /** Those that reach into the next word. Two shifts, since one of 64 would move nothing. */
    private static long highBits(long place) {
        return (1L << Place.sectors(place)) - 1 >>> 1 >>> ~Place.first(place);
    }
}
