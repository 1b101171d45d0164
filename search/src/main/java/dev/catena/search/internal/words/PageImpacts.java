package dev.catena.search.internal.words;

import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.tree.KeyCursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.Impact;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * The best that one word's postings on a page can score: the shortest text for each frequency. Finding that takes a few
 * nanoseconds a posting, and lets Lucene pass over most pages of a common word without scoring them.
 */
final class PageImpacts extends Impacts {
    /** Higher frequencies count as the highest there is. */
    private static final int FREQUENCIES = 8;

    private static final int NO_NORM = 256;

    int touched;

    private final KeyCursor entries;
    private final int prefixLength;
    private final byte[] sought;
    private final int[] leastNorms = new int[FREQUENCIES + 1];
    private final List<Impact> impacts = new ArrayList<>();
    private int upTo = -1;

    PageImpacts(KeyCursor entries, byte[] prefix) {
        this.entries = entries;
        this.prefixLength = prefix.length;
        this.sought = Arrays.copyOf(prefix, prefixLength + Bytes.REF_BYTES);
    }

    void advanceTo(int target) {
        if (target <= upTo) { return; }
        Bytes.putRef(sought, prefixLength, target);
        boolean found = target == upTo + 1 ? entries.next() : entries.skipTo(sought);
        impacts.clear();
        if (!found) {
            upTo = DocIdSetIterator.NO_MORE_DOCS;
            impacts.add(new Impact(1, -1));
            return;
        }
        int mostOften = readPage();
        upTo = (int) Bytes.getRef(entries.array(), entries.start() + prefixLength);
        // Lucene wants those that no other beats in both ways, the least frequent first.
        int least = NO_NORM;
        for (int frequency = FREQUENCIES; frequency > 0; frequency--) {
            if (leastNorms[frequency] < least) {
                least = leastNorms[frequency];
                impacts.add(0, new Impact(frequency == FREQUENCIES ? mostOften : frequency, (byte) least));
            }
        }
    }

    /** Returns a bound of the frequencies. */
    private int readPage() {
        Arrays.fill(leastNorms, NO_NORM);
        byte[] page = entries.array();
        touched += entries.leftInPage() > FREQUENCIES ? Bytes.touch(page, 0, page.length) : 0;
        int mostOften = FREQUENCIES;
        for (int left = entries.leftInPage(); ; left--) {
            int norm = entries.start() + sought.length;
            int frequency = page[norm + 1] & 0xFF;
            if (frequency > FREQUENCIES) {
                mostOften = Math.max(mostOften, frequency > Byte.MAX_VALUE ? Integer.MAX_VALUE : frequency);
                frequency = FREQUENCIES;
            }
            leastNorms[frequency] = Math.min(leastNorms[frequency], page[norm] & 0xFF);
            if (left == 0) { return mostOften; }
            entries.next();
        }
    }

    @Override public int numLevels() { return 1; }

    @Override public int getDocIdUpTo(int level) { return upTo; }

    @Override public List<Impact> getImpacts(int level) { return impacts; }
}
