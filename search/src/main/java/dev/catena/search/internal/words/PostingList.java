package dev.catena.search.internal.words;

import dev.catena.storage.internal.Decoded;
import dev.catena.storage.internal.kind.IndexView;
import dev.catena.storage.internal.tree.Leaves;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.codecs.CompetitiveImpactAccumulator;
import org.apache.lucene.index.Impact;
import org.apache.lucene.util.BytesRef;

/** Where each page of one word's postings ends, and the best that it can score. It never changes. */
final class PostingList implements Decoded {
    private static final int OBJECT_BYTES = 512;

    final byte[] prefix;
    final int texts;
    final List<Impact> impacts;

    private final Leaves<Block> leaves;

    /** An empty page ends where the one before does. */
    private final int[] lasts;

    private final List<List<Impact>> impactsByPage;
    private final int bytes;

    static PostingList of(IndexView view, int field, BytesRef word) {
        byte[] prefix = PostingKeys.prefix(field, word);
        return view.decoded(prefix, PostingList.class, () -> new PostingList(view, prefix));
    }

    private PostingList(IndexView view, byte[] prefix) {
        this.prefix = prefix;
        this.leaves = view.leaves(prefix, Block.class, Block::new);
        this.lasts = new int[leaves.count()];
        this.impactsByPage = new ArrayList<>(lasts.length);
        // Few differ, and those few stay in the processor's cache.
        Map<List<Impact>, List<Impact>> different = new HashMap<>();
        int count = 0;
        for (int page = 0; page < lasts.length; page++) {
            Block block = view.read(leaves, page);
            lasts[page] = page == 0 ? block.last : Math.max(lasts[page - 1], block.last);
            impactsByPage.add(different.computeIfAbsent(block.impacts, same -> same));
            count += block.size;
        }
        this.texts = count;
        this.impacts = different.size() == 1 ? impactsByPage.get(0) : bestOf(different.keySet());
        this.bytes =
                OBJECT_BYTES + leaves.bytes() + 2 * Integer.BYTES * lasts.length + OBJECT_BYTES / 4 * different.size();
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
        return view.read(leaves, page);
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

    /** By doubling steps, since it is most often near. */
    static int firstAtLeast(int[] sorted, int from, int value) {
        int low = from;
        int step = 1;
        for (; low + step <= sorted.length && sorted[low + step - 1] < value; step *= 2) {
            low += step;
        }
        for (step /= 2; step > 0; step /= 2) {
            low += low + step <= sorted.length && sorted[low + step - 1] < value ? step : 0;
        }
        return low;
    }
}
