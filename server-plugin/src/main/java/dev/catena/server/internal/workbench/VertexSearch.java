package dev.catena.server.internal.workbench;

import dev.catena.internal.index.IndexSpec;
import dev.catena.internal.index.Indexes;
import dev.catena.internal.index.Searches;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.SearchQuery;
import dev.catena.storage.internal.Transaction;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** What the search box asks: the vertices that have some words, by full-text indexes and then by text indexes. */
final class VertexSearch {
    private static final int MAX_CHARACTERS = 200;
    private static final int MAX_HITS = 20;

    // How far it looks for texts that an index could hold.
    private static final int SAMPLED_LABELS = 20;
    private static final int SAMPLED_VERTICES = 20;
    private static final int SUGGESTED_KEYS = 16;

    private final GraphAccess graph;
    private final Transaction view;
    private final List<IndexSpec> indexes;

    VertexSearch(GraphAccess graph) {
        this.graph = graph;
        view = graph.transaction();
        indexes = Indexes.of(graph.graph()).list().stream()
                .filter(index -> index.kind() == Kind.VERTEX
                        && (index.type() == IndexType.FULLTEXT || index.type() == IndexType.TEXT))
                .toList();
    }

    /** The best hits; or, where no index can be searched, what one could be made of. */
    Map<String, Object> answer(Fields fields) {
        String text = fields.text("text").replaceAll("(?U)\\s+", " ").strip();
        if (text.isEmpty() || text.length() > MAX_CHARACTERS) {
            throw Fields.wrong("text", "from 1 to " + MAX_CHARACTERS + " characters");
        }
        if (indexes.isEmpty()) {
            return Map.of("vertices", List.of(), "more", false, "unindexed", texts());
        }
        Set<Element> found = new LinkedHashSet<>();
        ofType(IndexType.FULLTEXT)
                .flatMap(index -> byWords(index, new TypedWords(text)).stream())
                .sorted(Comparator.comparingDouble(Searches.Found::score).reversed())
                .forEach(hit -> found.add(hit.element()));
        ofType(IndexType.TEXT).forEach(index -> addContaining(index, text, found));
        return Map.of("vertices", found.stream().limit(MAX_HITS).toList(), "more", found.size() > MAX_HITS);
    }

    private Stream<IndexSpec> ofType(IndexType type) {
        return indexes.stream().filter(index -> index.type() == type);
    }

    private List<Searches.Found> byWords(IndexSpec index, TypedWords words) {
        Searches searches = Searches.of(graph.graph(), String.valueOf(index.name()), IndexType.FULLTEXT);
        Function<String, List<Searches.Found>> best =
                query -> IteratorUtils.list(searches.find(new SearchQuery.Words(query, null), 0, MAX_HITS + 1, null));
        try {
            return best.apply(words.starts());
        } catch (IllegalArgumentException tooWide) {
            // A letter or two can start more words than a query may expand to.
            return best.apply(words.whole());
        }
    }

    /** A text index tells cases apart, so it is asked for the likely spellings of the longest word. */
    private void addContaining(IndexSpec index, String text, Set<Element> found) {
        List<String> words = List.of(text.split(" "));
        String longest = Collections.max(words, Comparator.comparingInt(String::length));
        String lower = longest.toLowerCase(Locale.ROOT);
        String label = index.label();
        String key = index.keys().get(0);
        for (String spelling : new LinkedHashSet<>(
                List.of(longest, StringUtils.capitalize(lower), lower, longest.toUpperCase(Locale.ROOT)))) {
            GraphTraversal<Vertex, Vertex> all = graph.graph().traversal().V();
            try (Stream<Vertex> candidates = (label == null ? all : all.hasLabel(label))
                    .has(key, TextP.containing(spelling))
                    .toStream()) {
                Iterator<Vertex> each = candidates.iterator();
                while (found.size() <= MAX_HITS && each.hasNext()) {
                    Vertex vertex = each.next();
                    String texts = IteratorUtils.stream(vertex.values(key))
                            .map(String::valueOf)
                            .collect(Collectors.joining(" "))
                            .toLowerCase(Locale.ROOT);
                    if (words.stream().allMatch(word -> texts.contains(word.toLowerCase(Locale.ROOT)))) {
                        found.add(vertex);
                    }
                }
            }
        }
    }

    /** The largest labels whose first vertices have texts, and the keys of those. */
    private Map<String, Set<String>> texts() {
        Set<String> labels = new LinkedHashSet<>();
        Set<String> keys = new LinkedHashSet<>();
        List<Integer> largest = IntStream.range(0, graph.store().labels().size())
                .boxed()
                .sorted(Comparator.comparingLong(label -> -view.count(Kind.VERTEX, label)))
                .limit(SAMPLED_LABELS)
                .toList();
        for (int label : largest) {
            RefCursor vertices = view.scan(Kind.VERTEX, label);
            for (int seen = 0; seen < SAMPLED_VERTICES && vertices.next(); seen++) {
                for (int key : view.keys(Kind.VERTEX, vertices.ref()).clone()) {
                    String name = graph.store().keys().name(key);
                    if (view.value(Kind.VERTEX, vertices.ref(), key) instanceof String
                            && (keys.size() < SUGGESTED_KEYS || keys.contains(name))) {
                        labels.add(graph.store().labels().name(label));
                        keys.add(name);
                    }
                }
            }
        }
        return Map.of("labels", labels, "keys", keys);
    }
}
