package dev.catena.search.internal.words;

import dev.catena.storage.LimitException;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.SearchRequest;
import dev.catena.storage.internal.kind.IndexView;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafMetaData;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.TermVectors;
import org.apache.lucene.search.KnnCollector;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/** One search's view of an index, as the segment that Lucene expects. A document's number is its element's ref. */
final class TreeReader extends LeafReader {
    private final IndexView view;
    private final SearchRequest request;
    private final Map<String, FieldTerms> fields = new HashMap<>();
    private long heldBytes;

    TreeReader(IndexView view, SearchRequest request) {
        if (view.refLimit > IndexWriter.MAX_DOCS) {
            throw new LimitException("A full-text index can be searched in a store of at most " + IndexWriter.MAX_DOCS
                    + " records of its kind");
        }
        this.view = view;
        this.request = request;
    }

    /** Adds to what the search holds in all. */
    void hold(long moreBytes) {
        heldBytes += moreBytes;
        request.meter().hold(heldBytes);
    }

    @Override
    public @Nullable FieldTerms terms(String key) {
        request.meter().checkInterrupt();
        int field = view.stored.keyNames().indexOf(key);
        FieldTerms terms = field < 0
                ? null
                : fields.computeIfAbsent(key, absent -> new FieldTerms(view, field, request.meter(), this::hold));
        return terms != null && terms.getDocCount() > 0 ? terms : null;
    }

    @Override
    public @Nullable NumericDocValues getNormValues(String key) {
        FieldTerms terms = terms(key);
        return terms == null ? null : new Norms(terms);
    }

    @Override
    public @Nullable Bits getLiveDocs() {
        LongSet among = request.among();
        return among == null && view.stored.index.kind() == Kind.VERTEX
                ? null
                : new Bits() {
                    @Override
                    public boolean get(int doc) {
                        return (among == null || among.contains(doc)) && view.isLive(doc);
                    }

                    @Override
                    public int length() {
                        return maxDoc();
                    }
                };
    }

    @Override
    public int maxDoc() {
        return (int) view.refLimit;
    }

    @Override
    public int numDocs() {
        return maxDoc();
    }

    @Override
    public FieldInfos getFieldInfos() {
        return FieldInfos.EMPTY;
    }

    @Override
    public LeafMetaData getMetaData() {
        return new LeafMetaData(Version.LATEST.major, Version.LATEST, null, false);
    }

    @Override
    public void checkIntegrity() {}

    @Override
    protected void doClose() {}

    // The rest is for what a text index does not have.

    @Override
    public @Nullable CacheHelper getCoreCacheHelper() {
        return null;
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
        return null;
    }

    @Override
    public @Nullable NumericDocValues getNumericDocValues(String key) {
        return null;
    }

    @Override
    public @Nullable BinaryDocValues getBinaryDocValues(String key) {
        return null;
    }

    @Override
    public @Nullable SortedDocValues getSortedDocValues(String key) {
        return null;
    }

    @Override
    public @Nullable SortedNumericDocValues getSortedNumericDocValues(String key) {
        return null;
    }

    @Override
    public @Nullable SortedSetDocValues getSortedSetDocValues(String key) {
        return null;
    }

    @Override
    public @Nullable FloatVectorValues getFloatVectorValues(String key) {
        return null;
    }

    @Override
    public @Nullable ByteVectorValues getByteVectorValues(String key) {
        return null;
    }

    @Override
    public @Nullable PointValues getPointValues(String key) {
        return null;
    }

    @Override
    public void searchNearestVectors(String key, float[] target, KnnCollector collector, Bits accepted) {}

    @Override
    public void searchNearestVectors(String key, byte[] target, KnnCollector collector, Bits accepted) {}

    @Override
    public TermVectors termVectors() {
        return TermVectors.EMPTY;
    }

    @Override
    public StoredFields storedFields() {
        throw new UnsupportedOperationException("The store has the texts");
    }

    @Override
    @SuppressWarnings("deprecation") // Lucene still requires it.
    public @Nullable Fields getTermVectors(int doc) {
        return null;
    }

    @Override
    @SuppressWarnings("deprecation") // Lucene still requires it.
    public void document(int doc, StoredFieldVisitor visitor) throws IOException {
        storedFields().document(doc, visitor);
    }
}
