package dev.catena.search.internal.words;

import dev.catena.storage.internal.Decoded;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.tree.KeyCursor;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.Impact;

/** Postings of one word, decoded. It never changes. */
final class Block implements Decoded {
    /** Stands for a frequency or a position that only the entry can tell. */
    static final int TOO_LARGE = 0xFFF;

    private static final int OBJECT_BYTES = 256;

    final int[] docs;

    final int size;

    /** The last of them, or -1. */
    final int last;

    /** The shortest text for each frequency, where no higher frequency has one as short. The least frequent is first. */
    final List<Impact> impacts;

    /** The norm (8 bits), the frequency (12) and the first position (12). */
    private final int[] details;

    Block(KeyCursor entries) {
        IntArrayList refs = new IntArrayList();
        IntArrayList packed = new IntArrayList();
        ByteReader entry = new ByteReader();
        for (int prefix = 0; entries.next(); ) {
            prefix = prefix > 0 ? prefix : PostingKeys.prefixLength(entries.array(), entries.start());
            entry.reset(entries.array(), entries.start() + prefix, entries.end() - entries.start() - prefix);
            refs.add((int) Bytes.getRef(entries.array(), entry.skip(Bytes.REF_BYTES)));
            int norm = entry.readByte() & 0xFF;
            int frequency = Math.min(TOO_LARGE, entry.readCount());
            packed.add(norm
                    | frequency << 8
                    | (entry.hasMore() ? Math.min(TOO_LARGE, entry.readCount()) : TOO_LARGE) << 20);
        }
        this.docs = refs.toIntArray();
        this.size = docs.length;
        this.details = packed.toIntArray();
        this.last = docs.length == 0 ? -1 : docs[docs.length - 1];
        this.impacts = findImpacts();
    }

    @Override
    public int bytes() {
        return OBJECT_BYTES + 2 * Integer.BYTES * size;
    }

    byte norm(int place) {
        return (byte) details[place];
    }

    int frequency(int place) {
        return details[place] >>> 8 & TOO_LARGE;
    }

    int firstPosition(int place) {
        return details[place] >>> 20;
    }

    private List<Impact> findImpacts() {
        int[] mostOften = new int[256];
        for (int place = 0; place < docs.length; place++) {
            mostOften[norm(place) & 0xFF] = Math.max(mostOften[norm(place) & 0xFF], frequency(place));
        }
        List<Impact> best = new ArrayList<>(4);
        for (int norm = 0, beaten = 0; norm < mostOften.length; norm++) {
            if (mostOften[norm] > beaten) {
                beaten = mostOften[norm];
                best.add(new Impact(beaten == TOO_LARGE ? Integer.MAX_VALUE : beaten, (byte) norm));
            }
        }
        return best;
    }
}
