package dev.catena.search.internal.words;

import dev.catena.search.internal.Config;
import dev.catena.storage.internal.Hit;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.SearchRequest;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.kind.IndexKind;
import dev.catena.storage.internal.kind.IndexTree;
import dev.catena.storage.internal.kind.IndexTreeWriter;
import dev.catena.storage.internal.kind.IndexView;
import dev.catena.storage.internal.kind.IndexedElements;
import dev.catena.storage.internal.tree.KeyCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.lucene.analysis.Analyzer;

/** Full-text indexes. {@link PostingKeys} has the entries, and {@link Totals} the cells. Lucene is loaded by their first use. */
public final class FullTextKind implements IndexKind {
    private static final String ANALYSER = "fulltext.analyzer";

    static Analyzer analyserOf(IndexDefinition index) {
        return Analysers.named(String.valueOf(index.ranking().config().get(ANALYSER)));
    }

    @Override
    public IndexType type() {
        return IndexType.FULLTEXT;
    }

    /** An index that may be eventually consistent is kept up to date like any other. */
    @Override
    public Map<String, Object> configure(Map<?, ?> given) {
        return new Config("full-text", given)
                .oneOf(ANALYSER, Analysers.names(), Analysers.DEFAULT)
                .flag("fulltext.eventually_consistent", false)
                .complete();
    }

    @Override
    public int elementsPerCommit() {
        return 512;
    }

    @Override
    public List<byte[]> entries(IndexedElements elements, long ref) {
        List<byte[]> entries = new ArrayList<>();
        for (int field = 0; field < elements.index.keys().size(); field++) {
            new AnalysedText(elements, ref, field).addEntries(entries);
        }
        return entries;
    }

    @Override
    public long refOf(byte[] entry) {
        return Bytes.getRef(entry, PostingKeys.prefixLength(entry, 0));
    }

    @Override
    public void changed(IndexTreeWriter tree, byte[] entry, int sign) {
        if (PostingKeys.wordsOfText(entry) > 0) {
            tree.put(
                    Totals.key(entry[0]),
                    Totals.stored(tree, entry[0]).with(entry, sign).encode());
        }
    }

    @Override
    public void check(IndexTree tree, Consumer<String> problems) {
        for (int field = 0; field < tree.index.keys().size(); field++) {
            byte[] prefix = PostingKeys.prefix(field, PostingKeys.WHOLE_TEXT);
            Totals counted = Totals.NONE;
            for (KeyCursor text = tree.entries(prefix, IndexTree.after(prefix)); text.next(); ) {
                counted = counted.with(text.copy(), +1);
            }
            if (!counted.equals(Totals.stored(tree, field))) {
                problems.accept("has " + counted + " under " + tree.keyNames().get(field) + ", but says "
                        + Totals.stored(tree, field));
            }
        }
    }

    @Override
    public List<Hit> search(IndexView view, SearchRequest request) {
        return WordSearch.run(view, request);
    }
}
