package dev.catena.internal.index;

import dev.catena.internal.structure.SimpleService;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Scalars;
import dev.catena.storage.internal.SearchQuery;
import dev.catena.storage.internal.VectorSimilarity;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.service.Service.ServiceFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * The services {@code catena.search} and {@code catena.nearest}. In the middle of a traversal they search among the
 * elements that arrive, or else take what arrives as their queries.
 */
public final class SearchServices {
    private static final List<String> OUTPUTS = List.of("element", "score");
    private static final long DEFAULT_NEAREST = 10;

    private final Graph graph;
    private final String name;
    private final IndexType type;
    private final String queryOption;

    private SearchServices(Graph graph, String name, IndexType type, String queryOption) {
        this.graph = graph;
        this.name = name;
        this.type = type;
        this.queryOption = queryOption;
    }

    public static List<ServiceFactory<?, ?>> all(Graph graph) {
        return List.of(
                new SearchServices(graph, "catena.search", IndexType.FULLTEXT, "query")
                        .service("The words, in Lucene's syntax", "all"),
                new SearchServices(graph, "catena.nearest", IndexType.VECTOR, "vector")
                        .service("A list or an array of numbers", String.valueOf(DEFAULT_NEAREST)));
    }

    private SimpleService service(String query, String defaultLimit) {
        Map<String, String> options = new LinkedHashMap<>();
        options.put("index", "The name of the index");
        options.put(queryOption, query);
        options.put("limit", "How many of the best to give; " + defaultLimit + " if left out");
        options.put("among", "A list of the only elements that may be found");
        return new SimpleService(name, options, OUTPUTS, false, this::call).asBarrier();
    }

    private Iterator<?> call(SimpleService.Call call) {
        IndexOptions options = new IndexOptions(name, call.options());
        String index = options.text("index");
        Object query = call.options().get(queryOption);
        Object among = call.options().get("among");
        List<?> arrived = (List<?>) call.input();
        if (index == null || (query == null && arrived == null)) {
            throw options.refusal("needs index and " + queryOption);
        } else if (among != null && query != null && arrived != null) {
            throw options.refusal("searches among the elements that arrive, so it takes no among here");
        }
        Searches searches = Searches.of(graph, index, type);
        Collection<?> allowed = elements(options, query != null && arrived != null ? arrived : among);
        long limit = limit(options);
        if (allowed == null && call.seesOnlyPart()) {
            throw options.refusal(
                    "would see the whole graph. In a subgraph or a partition, search among what g.V() or g.E() gives");
        }
        Function<@Nullable Object, Iterator<Searches.Found>> find =
                each -> searches.find(queryOf(options, each), 0, limit, allowed);
        if (arrived == null) {
            return IteratorUtils.map(find.apply(query), SearchServices::row);
        } else if (query == null) {
            return IteratorUtils.flatMap(
                    IntStream.range(0, arrived.size()).iterator(),
                    (Integer position) -> IteratorUtils.map(
                            find.apply(arrived.get(position)),
                            found -> new SimpleService.Continued(position, row(found), false)));
        }
        // As after dedup(), an element keeps the first path by which it came.
        Map<Object, Integer> positions = new HashMap<>();
        IntStream.range(0, arrived.size()).forEach(position -> positions.putIfAbsent(arrived.get(position), position));
        return IteratorUtils.map(
                find.apply(query),
                found -> new SimpleService.Continued(
                        Objects.requireNonNull(positions.get(found.element())), row(found), true));
    }

    private static @Nullable Collection<?> elements(IndexOptions options, @Nullable Object given) {
        if (given != null
                && !(given instanceof Collection<?> all && all.stream().allMatch(Element.class::isInstance))) {
            throw options.refusal("can search only among vertices or edges, and was given something else");
        }
        return (Collection<?>) given;
    }

    private long limit(IndexOptions options) {
        Object limit = options.given().get("limit");
        if (limit == null) {
            return type == IndexType.VECTOR ? DEFAULT_NEAREST : Searches.NO_LIMIT;
        } else if (limit instanceof Number number && Scalars.isInteger(number) && number.longValue() >= 0) {
            return number.longValue();
        }
        throw options.refusal("needs a whole number from 0 for limit, not '" + limit + "'");
    }

    private SearchQuery queryOf(IndexOptions options, @Nullable Object given) {
        float[] vector = VectorSimilarity.vectorOf(given);
        if (type == IndexType.VECTOR && vector != null) {
            return new SearchQuery.Near(vector);
        } else if (type == IndexType.FULLTEXT && given instanceof String words) {
            return new SearchQuery.Words(words, null);
        }
        throw options.refusal(
                "needs " + (type == IndexType.VECTOR ? "a list of numbers" : "text") + " for " + queryOption);
    }

    private static Map<String, Object> row(Searches.Found found) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("element", found.element());
        row.put("score", found.score());
        return row;
    }
}
