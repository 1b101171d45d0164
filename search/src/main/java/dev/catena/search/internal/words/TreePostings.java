package dev.catena.search.internal.words;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.kind.IndexTree;
import dev.catena.storage.internal.tree.KeyCursor;
import dev.catena.storage.internal.tree.ListCursor;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.apache.lucene.index.Impact;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Goes through one word's postings in the order of their refs. Its impacts let Lucene pass over whole pages. */
final class TreePostings extends ImpactsEnum {
    private static final Block EMPTY = new Block(new ListCursor(List.of()));
    private static final List<Impact> NO_IMPACT = List.of(new Impact(1, -1));

    /** Reading this many decoded postings costs about as much as reading a record. */
    private static final int POSTINGS_PER_RECORD = 16;

    private final FieldTerms terms;
    private final BytesRef word;
    private final PostingList list;
    private final Ahead ahead = new Ahead();
    private Block block = EMPTY;
    private int page = -1;
    private int place;
    private int doc = -1;
    private int positionsOf = -1;
    private IntIterator positions = IntList.of().intIterator();

    TreePostings(FieldTerms terms, BytesRef word) {
        this.terms = terms;
        this.word = word;
        this.list = terms.postings(word);
    }

    @Override
    public int docID() {
        return doc;
    }

    @Override
    public int nextDoc() {
        if (++place >= block.size) {
            return advance(doc + 1);
        }
        doc = block.docs[place];
        return doc;
    }

    @Override
    public int advance(int target) {
        if (target > block.last) {
            terms.meter.checkInterrupt();
            page = list.pageOf(target, page + 1);
            block = page < list.pages() ? list.block(terms.view, page) : EMPTY;
            place = 0;
            terms.view.stored.countRecords(block.size / POSTINGS_PER_RECORD);
        }
        // Lucene most often asks for the very next.
        place = target == doc + 1 && place < block.size && block.docs[place] == doc
                ? place + 1
                : PostingList.firstAtLeast(block.docs, place, target);
        doc = place < block.size ? block.docs[place] : NO_MORE_DOCS;
        return doc;
    }

    @Override
    public int freq() {
        terms.lastDoc = doc;
        terms.lastNorm = block.norm(place);
        int frequency = block.frequency(place);
        return frequency < Block.TOO_LARGE ? frequency : afterNorm().readCount();
    }

    private ByteReader afterNorm() {
        byte[] key = new ByteWriter().write(list.prefix).writeRef(doc).toArray();
        KeyCursor entry = terms.view.entries(key, IndexTree.after(key));
        entry.next();
        return new ByteReader()
                .reset(entry.array(), entry.start() + key.length + 1, entry.end() - entry.start() - key.length - 1);
    }

    @Override
    public int nextPosition() {
        if (positionsOf != doc && block.frequency(place) == 1 && block.firstPosition(place) < Block.TOO_LARGE) {
            return block.firstPosition(place);
        }
        if (positionsOf != doc) {
            positionsOf = doc;
            positions = allPositions().intIterator();
        }
        return positions.nextInt();
    }

    /** A word that is there too often for its entry has its positions from the text itself. */
    private IntList allPositions() {
        ByteReader steps = afterNorm();
        steps.readCount();
        if (!steps.hasMore()) {
            terms.meter.checkInterrupt();
            return new AnalysedText(terms.view.stored.elements, doc, terms.field)
                    .positions.getOrDefault(word, IntList.of());
        }
        IntList all = new IntArrayList();
        for (int position = 0; steps.hasMore(); all.add(position)) {
            position += steps.readCount();
        }
        return all;
    }

    @Override
    public long cost() {
        return list.texts;
    }

    @Override
    public void advanceShallow(int target) {
        if (target > ahead.upTo) {
            ahead.page = list.pageOf(target, ahead.page + 1);
            ahead.upTo = ahead.page < list.pages() ? list.last(ahead.page) : NO_MORE_DOCS;
            ahead.impacts = ahead.page < list.pages() ? list.impacts(ahead.page) : NO_IMPACT;
        }
    }

    @Override
    public Impacts getImpacts() {
        advanceShallow(Math.max(0, doc));
        return ahead;
    }

    @Override
    public int startOffset() {
        return -1;
    }

    @Override
    public int endOffset() {
        return -1;
    }

    @Override
    public @Nullable BytesRef getPayload() {
        return null;
    }

    /** The impacts of one block, which may lie beyond the present one, and as a second level those of all. */
    private final class Ahead extends Impacts {
        int page = -1;
        int upTo = -1;
        List<Impact> impacts = NO_IMPACT;

        @Override
        public int numLevels() {
            return upTo == NO_MORE_DOCS ? 1 : 2;
        }

        @Override
        public int getDocIdUpTo(int level) {
            return level == 0 ? upTo : NO_MORE_DOCS;
        }

        @Override
        public List<Impact> getImpacts(int level) {
            return level == 0 ? impacts : list.impacts;
        }
    }
}
