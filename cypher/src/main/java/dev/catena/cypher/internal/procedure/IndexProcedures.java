package dev.catena.cypher.internal.procedure;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.syntax.SchemaListing;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.internal.index.IndexSpec;
import dev.catena.internal.index.Indexes;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Kind;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** The rows of SHOW INDEXES and SHOW CONSTRAINTS, with Neo4j's columns, and the procedures that wait for an index. */
final class IndexProcedures {
    private IndexProcedures() {}

    static List<Procedure> all() {
        // An index is built by its commit, so scripts that wait for one have nothing to wait for.
        Field timeout = Field.optional("timeOutSeconds", "INTEGER");
        return List.of(
                new Procedure(
                        "db.awaitIndexes",
                        List.of(timeout),
                        List.of(),
                        false,
                        (graph, arguments) -> Collections.emptyIterator()),
                new Procedure(
                        "db.awaitIndex",
                        List.of(Field.of("indexName", "STRING"), timeout),
                        List.of(),
                        false,
                        (graph, arguments) -> await(graph, arguments.get(0))),
                // The planner samples an index when it plans, so it keeps no sample that could be renewed.
                new Procedure(
                        "db.resampleIndex",
                        List.of(Field.of("indexName", "STRING")),
                        List.of(),
                        false,
                        (graph, arguments) -> await(graph, arguments.get(0))),
                listing(SchemaListing.INDEXES, IndexSpec::isIndex, IndexProcedures::index),
                listing(SchemaListing.CONSTRAINTS, IndexSpec::isConstraint, IndexProcedures::constraint));
    }

    private static Iterator<List<@Nullable Object>> await(Graph graph, @Nullable Object name) {
        if (!(name instanceof String text
                && Indexes.of(graph).named(text).filter(IndexSpec::isIndex).isPresent())) {
            throw Errors.of(
                    CypherException.Type.SEMANTIC_ERROR, "IndexNotFound", "`" + name + "` is not the name of an index");
        }
        return Collections.emptyIterator();
    }

    private static Procedure listing(
            SchemaListing listing,
            Predicate<IndexSpec> listed,
            BiFunction<IndexSpec, @Nullable Long, List<@Nullable Object>> row) {
        List<String> names = listing.columns(true);
        return new Procedure(
                listing.procedure(),
                List.of(Field.optional("types", "LIST<STRING>")),
                names.stream().map(column -> Field.of(column, "ANY")).toList(),
                false,
                (graph, arguments) -> {
                    Indexes indexes = Indexes.of(graph);
                    return indexes.list().stream()
                            .filter(listed)
                            .sorted(Comparator.comparing(index -> String.valueOf(index.name())))
                            .map(index -> row.apply(index, indexes.idOf(index)))
                            .filter(values -> !(arguments.get(0) instanceof List<?> types)
                                    || types.contains(values.get(names.indexOf("type"))))
                            .toList()
                            .iterator();
                });
    }

    /** Reads are not counted, which Neo4j also shows as nulls. */
    private static List<@Nullable Object> index(IndexSpec index, @Nullable Long id) {
        boolean lookup = index.type() == IndexType.LOOKUP;
        return Arrays.asList(
                id,
                index.name(),
                id == null ? "POPULATING" : "ONLINE",
                id == null ? 0.0 : 100.0,
                index.perVertex() ? "PER_VERTEX" : index.type().name(),
                SchemaProcedures.entityType(index.kind()),
                lookup ? null : index.labels(),
                lookup ? null : index.keys(),
                provider(index),
                index.unique() ? index.name() : null,
                null,
                null,
                null,
                options(index),
                "",
                CreateStatements.of(index));
    }

    private static List<@Nullable Object> constraint(IndexSpec constraint, @Nullable Long id) {
        String entity = SchemaProcedures.entityType(constraint.kind());
        String type =
                switch (Objects.requireNonNull(constraint.constraint())) {
                    case UNIQUE -> constraint.kind() == Kind.VERTEX ? "UNIQUENESS" : entity + "_UNIQUENESS";
                    case KEY -> entity + "_KEY";
                    case EXISTS -> entity + "_PROPERTY_EXISTENCE";
                    case TYPE -> entity + "_PROPERTY_TYPE";
                };
        return Arrays.asList(
                id,
                constraint.name(),
                type,
                entity,
                constraint.labels(),
                constraint.keys(),
                constraint.isIndex() ? constraint.name() : null,
                constraint.rule().isTyped() ? constraint.rule().typeText() : null,
                constraint.isIndex() ? options(constraint) : null,
                CreateStatements.of(constraint));
    }

    private static Map<String, Object> options(IndexSpec index) {
        return new TreeMap<>(Map.of("indexConfig", index.config(), "indexProvider", provider(index)));
    }

    /** Neo4j's names, which tools compare. */
    private static String provider(IndexSpec index) {
        return switch (index.type()) {
            case TEXT -> "text-2.0";
            case POINT -> "point-1.0";
            case FULLTEXT -> "fulltext-1.0";
            case VECTOR -> "vector-2.0";
            case LOOKUP -> "token-lookup-1.0";
            default -> "range-1.0";
        };
    }
}
