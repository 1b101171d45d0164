package dev.catena.cypher.internal.procedure;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.function.VectorFunctions;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.internal.index.Searches;
import dev.catena.search.internal.words.Analysers;
import dev.catena.storage.DuplicateException;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.SearchQuery;
import dev.catena.storage.internal.VectorSimilarity;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** The procedures that search full-text and vector indexes. */
final class SearchProcedures {
    private static final Field INDEX = Field.of("indexName", "STRING");

    private SearchProcedures() {}

    static List<Procedure> all() {
        List<Field> described = List.of(
                Field.of("analyzer", "STRING"),
                Field.of("description", "STRING"),
                Field.of("stopwords", "LIST<STRING>"));
        return List.of(
                byWords(Kind.VERTEX),
                byWords(Kind.EDGE),
                byVector(Kind.VERTEX),
                byVector(Kind.EDGE),
                new Procedure(
                        "db.index.fulltext.listAvailableAnalyzers",
                        List.of(),
                        described,
                        false,
                        (graph, arguments) -> Analysers.describe().stream()
                                .map(one -> List.<@Nullable Object>of(one.name(), one.text(), one.stopWords()))
                                .iterator()),
                // Every index is up to date with every commit.
                new Procedure(
                        "db.index.fulltext.awaitEventuallyConsistentIndexRefresh",
                        List.of(),
                        List.of(),
                        false,
                        (graph, arguments) -> Collections.emptyIterator()));
    }

    private static Procedure byWords(Kind kind) {
        List<Field> inputs =
                List.of(INDEX, Field.of("queryString", "STRING"), new Field("options", "MAP", true, Map.of(), false));
        return new Procedure(
                name(IndexType.FULLTEXT, kind),
                inputs,
                outputs(kind),
                false,
                (graph, arguments) -> reporting(() -> {
                    Map<?, ?> options = (Map<?, ?>) Objects.requireNonNull(arguments.get(2));
                    if (!(arguments.get(1) instanceof String text)) {
                        throw Errors.argument("The words to search for cannot be null");
                    }
                    Object analyser = options.get("analyzer");
                    return find(
                            graph,
                            arguments.get(0),
                            IndexType.FULLTEXT,
                            kind,
                            searches -> searches.find(
                                    new SearchQuery.Words(text, analyser == null ? null : analyser.toString()),
                                    count(options, "skip", 0),
                                    count(options, "limit", Searches.NO_LIMIT),
                                    null));
                }));
    }

    private static long count(Map<?, ?> options, String name, long otherwise) {
        Object value = options.get(name);
        if (value != null
                && !(value instanceof Number number
                        && number.doubleValue() >= 0
                        && number.doubleValue() == Math.rint(number.doubleValue()))) {
            throw Errors.argument("The option " + name + " needs a whole number from 0, not "
                    + (value instanceof String ? "'" + value + "'" : value));
        }
        return value == null ? otherwise : ((Number) value).longValue();
    }

    private static Procedure byVector(Kind kind) {
        List<Field> inputs = List.of(INDEX, Field.of("numberOfNearestNeighbours", "INTEGER"), Field.of("query", "ANY"));
        return new Procedure(
                name(IndexType.VECTOR, kind),
                inputs,
                outputs(kind),
                false,
                (graph, arguments) -> reporting(() -> {
                    if (!(arguments.get(1) instanceof Long count && count > 0)) {
                        throw Errors.argument(
                                "The number of nearest neighbours must be positive, and is " + arguments.get(1));
                    }
                    float[] vector = VectorFunctions.sound(
                            VectorSimilarity.EUCLIDEAN, arguments.get(2), "The vector to search for");
                    return find(
                            graph,
                            arguments.get(0),
                            IndexType.VECTOR,
                            kind,
                            searches -> searches.find(new SearchQuery.Near(vector), 0, count, null));
                }));
    }

    private static String name(IndexType type, Kind kind) {
        return "db.index." + type.name().toLowerCase(Locale.ROOT)
                + (kind == Kind.VERTEX ? ".queryNodes" : ".queryRelationships");
    }

    private static List<Field> outputs(Kind kind) {
        String element = kind == Kind.VERTEX ? "node" : "relationship";
        return List.of(Field.of(element, element), Field.of("score", "FLOAT"));
    }

    private static Iterator<List<@Nullable Object>> find(
            Graph graph,
            @Nullable Object index,
            IndexType type,
            Kind kind,
            Function<Searches, Iterator<Searches.Found>> search) {
        Searches searches = Searches.of(graph, String.valueOf(index), type);
        if (searches.kind() != kind) {
            throw new IllegalArgumentException(
                    "The index " + index + " is searched with " + name(type, searches.kind()));
        }
        return IteratorUtils.map(
                search.apply(searches), found -> List.<@Nullable Object>of(found.element(), found.score()));
    }

    /** As in Neo4j, whatever is wrong with the arguments is a failure of the procedure. */
    static Iterator<List<@Nullable Object>> reporting(Supplier<Iterator<List<@Nullable Object>>> call) {
        try {
            return call.get();
        } catch (IllegalArgumentException | DuplicateException wrong) {
            // neo4j-graphrag knows a malformed query by the name of Lucene's exception.
            String cause =
                    wrong.getCause() == null ? "" : wrong.getCause().getClass().getName();
            throw failure(wrong.getMessage() + (cause.endsWith(".ParseException") ? " (" + cause + ")" : ""));
        } catch (CypherException wrong) {
            throw wrong.type() == CypherException.Type.ARGUMENT_ERROR ? failure(wrong.reason()) : wrong;
        }
    }

    static CypherException failure(String message) {
        return Errors.of(CypherException.Type.PROCEDURE_ERROR, "ProcedureCallFailed", message);
    }
}
