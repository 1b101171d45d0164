package dev.catena.search.internal.words;

import dev.catena.storage.internal.Decoded;
import dev.catena.storage.internal.kind.IndexView;
import dev.catena.storage.internal.tree.Leaves;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.apache.lucene.codecs.CompetitiveImpactAccumulator;
import org.apache.lucene.index.Impact;
import org.apache.lucene.util.BytesRef;

/** Where each page of one word's postings ends, and the best that it can score. It never changes. */
final class PostingList implements Decoded {
    private static final int OBJECT_BYTES = 512;
    private static final int MAX_HELD_PAGES = 4096;
    private static final int NEAR = 8;
    private static final int FAR = 256;

    final byte[] prefix;
    final int texts;
    final List<Impact> impacts;

    private final Leaves<Block> leaves;

    /** Finding a page in the cache waits for memory several times, so those of all but the longest lists are held here. */
    private final Block[] held;

    /** An empty page ends where the one before does. */
    private final int[] lasts;

    private final List<List<Impact>> impactsByPage;
    private final int bytes;

    /** @param charge is told the bytes of each page that a new list holds, since the cache may not keep that list */
    static PostingList of(IndexView view, int field, BytesRef word, LongConsumer charge) {
        byte[] prefix = PostingKeys.prefix(field, word);
        return view.decoded(prefix, PostingList.class, () -> new PostingList(view, prefix, charge));
    }

    private PostingList(IndexView view, byte[] prefix, LongConsumer charge) {
        this.prefix = prefix;
        this.leaves = view.leaves(prefix, Block.class, Block::new);
        this.lasts = new int[leaves.count()];
        this.held = new Block[lasts.length <= MAX_HELD_PAGES ? lasts.length : 0];
        this.impactsByPage = new ArrayList<>(lasts.length);
        // Few differ, and those few stay in the processor's cache.
        Map<List<Impact>, List<Impact>> different = new HashMap<>();
        int count = 0;
        for (int page = 0; page < lasts.length; page++) {
            Block block = view.read(leaves, page);
            lasts[page] = page == 0 ? block.last : Math.max(lasts[page - 1], block.last);
            impactsByPage.add(different.computeIfAbsent(block.impacts, same -> same));
            count += block.size;
            if (page < held.length) {
                charge.accept(block.bytes());
                held[page] = block;
            }
        }
        this.texts = count;
        this.impacts = different.size() == 1 ? impactsByPage.get(0) : bestOf(different.keySet());
        this.bytes = OBJECT_BYTES
                + leaves.bytes()
                + Stream.of(held).mapToInt(Block::bytes).sum()
                + 2 * Integer.BYTES * lasts.length
                + OBJECT_BYTES / 4 * different.size();
    }

    private static List<Impact> bestOf(Set<List<Impact>> lists) {
        CompetitiveImpactAccumulator all = new CompetitiveImpactAccumulator();
        lists.forEach(list -> list.forEach(impact -> all.add(impact.freq, impact.norm)));
        return List.copyOf(all.getCompetitiveFreqNormPairs());
    }

    @Override
    public int bytes() {
        return bytes;
    }

    int pages() {
        return lasts.length;
    }

    Block block(IndexView view, int page) {
        return page < held.length ? held[page] : view.read(leaves, page);
    }

    int last(int page) {
        return lasts[page];
    }

    List<Impact> impacts(int page) {
        return impactsByPage.get(page);
    }

    /** The first page from some one on that reaches a document; the number of pages if none does. */
    int pageOf(int doc, int from) {
        return firstAtLeast(lasts, from, doc);
    }

    /** By strides and then by counting, since it is most often near, and a binary search mispredicts every other branch. */
    static int firstAtLeast(int[] sorted, int from, int value) {
        int low = from;
        while (low + FAR <= sorted.length && sorted[low + FAR - 1] < value) {
            low += FAR;
        }
        while (low + NEAR <= sorted.length && sorted[low + NEAR - 1] < value) {
            low += NEAR;
        }
        int below = 0;
        for (int at = low; at < Math.min(sorted.length, low + NEAR); at++) {
            below += sorted[at] - value >>> Integer.SIZE - 1;
        }
        return low + below;
    }
}
