package dev.catena.search.internal.words;

import dev.catena.storage.internal.SearchRequest;
import dev.catena.storage.internal.kind.IndexTree;
import dev.catena.storage.internal.kind.IndexView;
import dev.catena.storage.internal.tree.KeyCursor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The words under one key, for one search. There is no dictionary: the next word is the next entry that starts otherwise. */
final class FieldTerms extends Terms {
    /** How many words one query may expand to, under one key. */
    private static final int MAX_WORDS = 65_536;

    /** Lucene asks for a word several times, but only once for each of the many that a wildcard gives. */
    private static final int MAX_KEPT_LISTS = 256;

    final IndexView view;
    final int field;
    final SearchRequest.Meter meter;

    /** Of the posting whose frequency was read last. */
    int lastDoc = -1;

    byte lastNorm;

    private final Totals totals;
    private final Map<BytesRef, PostingList> lists = new HashMap<>();
    private final LongConsumer charge;
    private long chargedBytes;
    private int opened;

    /** @param charge is told how many more bytes, or fewer, its lists hold */
    FieldTerms(IndexView view, int field, SearchRequest.Meter meter, LongConsumer charge) {
        this.charge = charge;
        this.view = view;
        this.field = field;
        this.meter = meter;
        this.totals = Totals.of(view, field);
    }

    PostingList postings(BytesRef word) {
        PostingList list = lists.get(word);
        if (list == null) {
            if (lists.size() == MAX_KEPT_LISTS) {
                lists.clear();
                hold(-chargedBytes);
            }
            list = PostingList.of(view, field, word, this::hold);
            lists.put(word, list);
        }
        return list;
    }

    private void hold(long moreBytes) {
        chargedBytes += moreBytes;
        charge.accept(moreBytes);
    }

    @Override
    public TermsEnum iterator() {
        return new Words();
    }

    @Override
    public long size() {
        return -1;
    }

    @Override
    public long getSumTotalTermFreq() {
        return totals.words();
    }

    /** An upper bound, which no score depends on. */
    @Override
    public long getSumDocFreq() {
        return totals.words();
    }

    @Override
    public int getDocCount() {
        return (int) totals.texts();
    }

    @Override
    public boolean hasFreqs() {
        return true;
    }

    @Override
    public boolean hasPositions() {
        return true;
    }

    @Override
    public boolean hasOffsets() {
        return false;
    }

    @Override
    public boolean hasPayloads() {
        return false;
    }

    private final class Words extends BaseTermsEnum {
        private @Nullable BytesRef word;

        /** Lucene sets it back to a word that it has seen, so it is known only after a move forwards. */
        private @Nullable KeyCursor entries;

        @Override
        public boolean seekExact(BytesRef sought) {
            entries = null;
            word = PostingKeys.shortened(sought);
            return docFreq() > 0;
        }

        @Override
        public SeekStatus seekCeil(BytesRef sought) {
            entries = word != null && word.compareTo(sought) < 0 ? entries : null;
            BytesRef found = moveTo(PostingKeys.prefix(field, sought));
            return found == null ? SeekStatus.END : found.equals(sought) ? SeekStatus.FOUND : SeekStatus.NOT_FOUND;
        }

        @Override
        public @Nullable BytesRef next() {
            return moveTo(word == null ? new byte[] {(byte) field} : IndexTree.after(PostingKeys.prefix(field, word)));
        }

        private @Nullable BytesRef moveTo(byte[] key) {
            meter.checkInterrupt();
            byte[] end = PostingKeys.prefix(field, PostingKeys.WHOLE_TEXT);
            if (Arrays.compareUnsigned(key, end) >= 0) {
                return null;
            }
            KeyCursor cursor = entries != null ? entries : view.entries(key, end);
            entries = cursor.skipTo(key) ? cursor : null;
            word = entries == null ? word : PostingKeys.word(cursor.array(), cursor.start());
            return entries == null ? null : word;
        }

        @Override
        public BytesRef term() {
            return Objects.requireNonNull(word);
        }

        @Override
        public int docFreq() {
            return FieldTerms.this.postings(term()).texts;
        }

        /** A lower bound, which no score depends on. */
        @Override
        public long totalTermFreq() {
            return docFreq();
        }

        @Override
        public PostingsEnum postings(@Nullable PostingsEnum spent, int flags) {
            return impacts(flags);
        }

        @Override
        public ImpactsEnum impacts(int flags) {
            if (++opened > MAX_WORDS) {
                throw new IllegalArgumentException(
                        "it expands to more than " + MAX_WORDS + " words. Give its wildcards or ranges more letters");
            }
            return new TreePostings(FieldTerms.this, term());
        }

        @Override
        public void seekExact(long ord) {
            throw new UnsupportedOperationException("Words have no numbers");
        }

        @Override
        public long ord() {
            throw new UnsupportedOperationException("Words have no numbers");
        }
    }
}
