package dev.catena.search.internal.words;

import org.apache.lucene.index.NumericDocValues;

/** A text's norm is in each of its postings, and a scorer asks for it right after it has asked one for its frequency. */
final class Norms extends NumericDocValues {
    private final FieldTerms field;
    private int doc = -1;

    Norms(FieldTerms field) {
        this.field = field;
    }

    @Override
    public boolean advanceExact(int target) {
        doc = target;
        if (field.lastDoc != target) {
            TreePostings text = new TreePostings(field, PostingKeys.WHOLE_TEXT);
            text.advance(target);
            text.freq();
        }
        return true;
    }

    @Override
    public long longValue() {
        return field.lastNorm;
    }

    @Override
    public int docID() {
        return doc;
    }

    @Override
    public int nextDoc() {
        return advance(doc + 1);
    }

    @Override
    public int advance(int target) {
        throw new UnsupportedOperationException("Norms are only looked up");
    }

    @Override
    public long cost() {
        return field.getDocCount();
    }
}
