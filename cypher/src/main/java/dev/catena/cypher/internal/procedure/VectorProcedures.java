package dev.catena.cypher.internal.procedure;

import dev.catena.cypher.internal.function.VectorFunctions;
import dev.catena.cypher.internal.run.WriteCounts;
import dev.catena.cypher.internal.run.Writer;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.internal.index.IndexSpec;
import dev.catena.internal.index.Indexes;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VectorSimilarity;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** The procedures that store an embedding as 32-bit floats, and Neo4j's older way to create a vector index. */
final class VectorProcedures {
    private VectorProcedures() {}

    static List<Procedure> all() {
        List<Field> definition = List.of(
                Field.of("indexName", "STRING"),
                Field.of("label", "STRING"),
                Field.of("propertyKey", "STRING"),
                Field.of("vectorDimension", "INTEGER"),
                Field.of("vectorSimilarityFunction", "STRING"));
        return List.of(
                setter("Node", "node", false),
                setter("Relationship", "relationship", false),
                setter("", "node", true),
                new Procedure(
                        "db.index.vector.createNodeIndex", definition, List.of(), true, VectorProcedures::createIndex));
    }

    private static Procedure setter(String title, String element, boolean yields) {
        Field subject = Field.of(element, element);
        List<Field> inputs = List.of(subject, Field.of("key", "STRING"), Field.of("vector", "ANY"));
        return new Procedure(
                "db.create.set" + title + "VectorProperty",
                inputs,
                yields ? List.of(subject) : List.of(),
                true,
                (graph, arguments) -> SearchProcedures.reporting(() -> {
                    float[] vector = VectorFunctions.sound(VectorSimilarity.EUCLIDEAN, arguments.get(2), "The vector");
                    GraphAccess access = GraphAccess.of(graph);
                    checkAgainstIndexes(access, arguments.get(0), arguments.get(1), vector);
                    List<Double> stored = IntStream.range(0, vector.length)
                            .mapToObj(i -> (double) vector[i])
                            .toList();
                    new Writer(access, access.writing(), new WriteCounts())
                            .setProperty(arguments.get(0), arguments.get(1), stored);
                    return yields ? List.of(arguments.subList(0, 1)).iterator() : Collections.emptyIterator();
                }));
    }

    /** A vector that an index would leave out could never be found. */
    private static void checkAgainstIndexes(
            GraphAccess access, @Nullable Object element, @Nullable Object key, float[] vector) {
        Transaction transaction = access.transaction();
        for (IndexDefinition index : transaction.declaredIndexes()) {
            String fault = index.type() == IndexType.VECTOR
                            && access.store().keys().name(index.keys().get(0)).equals(key)
                    ? VectorSimilarity.fault(index, vector)
                    : null;
            long ref = fault == null ? GraphView.NONE : access.refOf(transaction, index.kind(), element);
            if (ref != GraphView.NONE
                    && (index.owner() == GraphView.ANY
                            || (index.kind() == Kind.VERTEX
                                    ? transaction.hasLabel(ref, index.owner())
                                    : transaction.type(ref) == index.owner()))) {
                throw Errors.argument("The vector " + fault);
            }
        }
    }

    private static Iterator<List<@Nullable Object>> createIndex(Graph graph, List<@Nullable Object> arguments) {
        if (arguments.contains(null)) {
            throw SearchProcedures.failure("No argument of db.index.vector.createNodeIndex can be null");
        }
        List<String> names =
                arguments.subList(0, 3).stream().map(String::valueOf).toList();
        Map<String, @Nullable Object> settings = new HashMap<>();
        settings.put(VectorSimilarity.DIMENSIONS, arguments.get(3));
        settings.put(VectorSimilarity.FUNCTION, arguments.get(4));
        return SearchProcedures.reporting(() -> {
            Indexes.of(graph)
                    .create(IndexSpec.ranked(
                            names.get(0),
                            Kind.VERTEX,
                            names.subList(1, 2),
                            names.subList(2, 3),
                            IndexType.VECTOR,
                            settings));
            return Collections.emptyIterator();
        });
    }
}
