package dev.catena.search.internal.words;

import dev.catena.storage.internal.Hit;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.SearchQuery;
import dev.catena.storage.internal.SearchRequest;
import dev.catena.storage.internal.kind.IndexView;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.search.FuzzyTermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;

/** Runs a query through Lucene's searcher, which so gives the scores that it would give on an index of its own. */
final class WordSearch {
    private static final int BYTES_PER_HIT = 128;

    private WordSearch() {}

    static List<Hit> run(IndexView view, SearchRequest request) {
        IndexDefinition index = view.stored.index;
        if (!(request.query() instanceof SearchQuery.Words words)) {
            throw new IllegalArgumentException("The index " + index.name() + " is searched by words");
        }
        Analyzer analyser =
                words.analyser() == null ? FullTextKind.analyserOf(index) : Analysers.named(words.analyser());
        int count = (int) Math.min(request.count(), view.refLimit);
        try (TreeReader reader = new TreeReader(view, request)) {
            Query query = WordQueries.parse(words.text(), view.stored.keyNames(), analyser, request.meter());
            if (count == 0) {
                return List.of();
            }
            reader.hold((long) BYTES_PER_HIT * count);
            IndexSearcher searcher = new IndexSearcher(reader);
            searcher.setQueryCache(null);
            // With no count of all hits to keep, it passes over what cannot be among the best.
            TopDocs best = searcher.search(query, new TopScoreDocCollectorManager(count, null, count, false));
            return Stream.of(best.scoreDocs)
                    .map(hit -> new Hit(hit.doc, hit.score))
                    .toList();
        } catch (ParseException
                | IndexSearcher.TooManyClauses
                | TooComplexToDeterminizeException
                | FuzzyTermsEnum.FuzzyTermsException
                | IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "The query for the index " + index.name() + " cannot be run: " + reason(e), e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Lucene's message repeats the whole query, and lists every token that might have come. */
    private static String reason(Exception failure) {
        Throwable cause =
                failure instanceof ParseException && failure.getCause() != null ? failure.getCause() : failure;
        String first = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        return failure instanceof ParseException && failure.getCause() != null
                ? first + " A backslash makes any of + - & | ! ( ) { } [ ] ^ \" ~ * ? : \\ / plain text"
                : first;
    }
}
