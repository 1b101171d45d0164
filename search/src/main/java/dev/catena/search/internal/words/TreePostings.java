package dev.catena.search.internal.words;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.kind.IndexTree;
import dev.catena.storage.internal.tree.KeyCursor;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Objects;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The entries of one word, in the order of their refs. */
final class TreePostings extends ImpactsEnum {
    private static final int MOVES_BETWEEN_CHECKS = 4096;
private static final int FEW_POSTINGS = 32;

    int touched;

private final FieldTerms terms;
    private final BytesRef word;
    private final KeyCursor entries;
    private final int prefixLength;
    private final byte[] sought;
    private final ByteReader rest = new ByteReader();
    private @Nullable PageImpacts impacts;
private byte[] page = Bytes.EMPTY;
private int doc = -1;
    private int moves;
    private int positionsOf = -1;
    private int position;
    private @Nullable IntIterator analysed;

    TreePostings(FieldTerms terms, BytesRef word) {
        byte[] prefix = PostingKeys.prefix(terms.field, word);
        this.terms = terms;
        this.word = word;
        this.entries = terms.view.entries(prefix, IndexTree.after(prefix));
        this.prefixLength = prefix.length;
        this.sought = Arrays.copyOf(prefix, prefixLength + Bytes.REF_BYTES);
    }

    @Override
    public int docID() {
        return doc;
    }

    @Override
    public int nextDoc() {
        return arrive(entries.next());
    }

    @Override
    public int advance(int target) {
        Bytes.putRef(sought, prefixLength, target);
        return arrive(target == doc + 1 ? entries.next() : entries.skipTo(sought));
    }

    private int arrive(boolean found) {
        if (++moves % MOVES_BETWEEN_CHECKS == 0) {
            terms.meter.checkInterrupt();
        }
        if (found && entries.array() != page) {
 page = entries.array();
 touched += entries.leftInPage() > FEW_POSTINGS ? Bytes.touch(page, 0, page.length) : 0; }
doc = found ? (int) Bytes.getRef(entries.array(), entries.start() + prefixLength) : NO_MORE_DOCS;
        return doc;
    }

    @Override
    public int freq() {
        byte[] entry = entries.array();
        int norm = entries.start() + sought.length;
        terms.lastDoc = doc;
        terms.lastNorm = entry[norm];
        return entry[norm + 1] >= 0
                ? entry[norm + 1]
                : afterNorm(new ByteReader()).readCount();
    }

    private ByteReader afterNorm(ByteReader reader) {
        int start = entries.start() + sought.length + 1;
        return reader.reset(entries.array(), start, entries.end() - start);
    }

    @Override
    public int nextPosition() {
        if (positionsOf != doc) {
            positionsOf = doc;
            position = 0;
            afterNorm(rest).readCount();
            // A word that is there too often for its entry has its positions from the text itself.
            analysed = rest.hasMore()
                    ? null
                    : new AnalysedText(terms.view.stored.elements, doc, terms.field)
                            .positions
                            .getOrDefault(word, IntList.of())
                            .intIterator();
            terms.meter.checkInterrupt();
        }
        position = analysed != null ? analysed.nextInt() : position + rest.readCount();
        return position;
    }

    @Override
    public long cost() {
        return terms.texts(word);
    }

    @Override
    public void advanceShallow(int target) {
 if (impacts == null) {
  byte[] prefix = Arrays.copyOf(sought, prefixLength);
  impacts = new PageImpacts(terms.view.entries(prefix, IndexTree.after(prefix)), prefix); }
 terms.meter.checkInterrupt();
 impacts.advanceTo(target); }

    @Override
    public Impacts getImpacts() { advanceShallow(Math.max(0, doc)); return Objects.requireNonNull(impacts); }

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
}
