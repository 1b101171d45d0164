package dev.catena.search;

import dev.catena.storage.Stores;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Hit;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.VertexValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.queryparser.classic.MultiFieldQueryParser;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** A fresh Lucene index of what a transaction sees. */
final class LuceneOracle implements AutoCloseable {
    private static final List<String> KEYS = List.of("title", "body");

    private final Analyzer analyser;
    private final DirectoryReader reader;
    private final List<Long> refs = new ArrayList<>();

    LuceneOracle(GraphView view, IndexDefinition index, Analyzer analyser) throws IOException {
        this.analyser = analyser;
        Directory directory = new ByteBuffersDirectory();
        try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(analyser))) {
            index.owners().stream()
                    .flatMap(owner -> Stores.refs(view.scan(index.kind(), owner)).stream())
                    .distinct()
                    .sorted()
                    .forEach(refs::add);
            for (long ref : refs) {
                Document document = new Document();
                for (int key : index.keys()) {
                    texts(view, index.kind(), ref, key)
                            .forEach(text -> document.add(new TextField(KEYS.get(key), text, Field.Store.NO)));
                }
                writer.addDocument(document);
            }
        }
        this.reader = DirectoryReader.open(directory);
    }

    private static Stream<String> texts(GraphView view, Kind kind, long ref, int key) {
        Stream<Object> values = kind == Kind.EDGE
                ? Stream.of(view.value(kind, ref, key))
                : view.values(ref, key).stream().map(VertexValue::value);
        return values.flatMap(value -> value instanceof List<?> list ? list.stream() : Stream.of(value))
                .filter(String.class::isInstance)
                .map(String.class::cast);
    }

    List<Hit> search(String words, int count) throws IOException, ParseException {
        MultiFieldQueryParser parser = new MultiFieldQueryParser(KEYS.toArray(String[]::new), analyser);
        parser.setAllowLeadingWildcard(true);
        return Stream.of(new IndexSearcher(reader).search(parser.parse(words), count).scoreDocs)
                .map(hit -> new Hit(refs.get(hit.doc), hit.score))
                .toList();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
