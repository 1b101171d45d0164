package dev.catena.cypher.internal;

import dev.catena.cypher.internal.procedure.Field;
import dev.catena.cypher.internal.procedure.Procedure;
import dev.catena.cypher.internal.run.Failures;
import dev.catena.cypher.internal.run.RunOptions;
import dev.catena.cypher.internal.value.Limits;
import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.engine.internal.memory.MemoryPool;
import dev.catena.engine.internal.memory.Reservation;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.SimpleService;
import dev.catena.storage.Isolation;
import dev.catena.storage.StoreOptions;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/** {@code g.call("cypher")}, which yields a map for each row. */
final class CypherService {
    private static final Map<String, String> OPTIONS = Map.of(
            "query",
            "The Cypher statement",
            "parameters",
            "A map of its parameters",
            StoreOptions.ISOLATION,
            "serializable or snapshot, for the transaction that it runs in");

    private final Graph graph;

    private CypherService(Graph graph) {
        this.graph = graph;
    }

    static SimpleService of(Graph graph) {
        CypherService service = new CypherService(graph);
        // Writes are refused statement by statement, so a read-only traversal may call it.
        return new SimpleService(
                "cypher",
                new TreeMap<>(OPTIONS),
                List.of("row"),
                false,
                call -> service.rows(call.traversal(), call.options()));
    }

    /** A plugin's procedure, whose options are its arguments. The incoming object stands for a first one that is missing. */
    static SimpleService of(Graph graph, Procedure procedure) {
        Map<String, String> options = new LinkedHashMap<>();
        procedure.inputs().forEach(input -> options.put(input.name(), input.toString()));
        List<String> outputs = procedure.outputs().stream().map(Field::name).toList();
        return new SimpleService(procedure.name(), options, outputs, procedure.writes(), call -> {
            Map<String, @Nullable Object> parameters = new LinkedHashMap<>();
            for (Field input : procedure.inputs()) {
                boolean incoming = parameters.isEmpty() && !input.optional() && call.input() != null;
                if (call.options().containsKey(input.name())) {
                    parameters.put(input.name(), call.options().get(input.name()));
                } else if (incoming || input.optional()) {
                    parameters.put(input.name(), incoming ? call.input() : input.defaultValue());
                } else {
                    throw new IllegalArgumentException(procedure.name() + " needs the option " + input);
                }
            }
            String query = parameters.keySet().stream()
                    .map(name -> "$" + name)
                    .collect(Collectors.joining(", ", "CALL " + procedure.name() + "(", ")"));
            return new CypherService(graph).rows(call.traversal(), Map.of("query", query, "parameters", parameters));
        });
    }

    private Iterator<?> rows(Traversal.Admin<?, ?> traversal, Map<?, ?> given) {
        if (!(given.get("query") instanceof String query)) {
            throw new IllegalArgumentException("cypher needs the statement as text, in the option 'query'");
        }
        TraversalStrategies strategies =
                TraversalHelper.getRootTraversal(traversal).getStrategies();
        if (strategies.getStrategy(SubgraphStrategy.class).isPresent()
                || strategies.getStrategy(PartitionStrategy.class).isPresent()) {
            throw Failures.refused("Cypher sees the whole graph, so it cannot run in a subgraph or a partition");
        }
        if (given.containsKey(StoreOptions.ISOLATION)) {
            GraphAccess.of(graph).setIsolation(Isolation.of(given.get(StoreOptions.ISOLATION)));
        }
        CypherEngine engine = CypherEngine.of(graph);
        RunOptions options = strategies.getStrategy(ReadOnlyStrategy.class).isPresent()
                ? engine.serviceOptions().withReadOnly(true)
                : engine.serviceOptions();
        MemoryPool pool = GraphAccess.of(graph).queryMemory();
        MapResult rows = new MapResult(engine.run(query, parametersOf(given.get("parameters")), options), pool);
        return new CloseableIterator<@Nullable Object>() {
            @Override
            public boolean hasNext() {
                return rows.hasNext();
            }

            @Override
            public Object next() {
                Map<String, @Nullable Object> row = rows.next();
                try (Reservation copies = pool.newReservation()) {
                    row.replaceAll((column, value) -> plain(value, copies));
                }
                return row;
            }

            @Override
            public void close() {
                rows.close();
            }
        };
    }

    @SuppressWarnings("unchecked") // It is only asked for names, and a key that is none is never found.
    private static Map<String, ?> parametersOf(@Nullable Object option) {
        if (option != null && !(option instanceof Map)) {
            throw new IllegalArgumentException("The option 'parameters' of cypher must be a map");
        }
        return option == null ? Map.of() : (Map<String, ?>) option;
    }

    /** Lists and maps become the JDK's usual ones, which every serializer knows. */
    private static @Nullable Object plain(@Nullable Object value, Reservation copies) {
        if (value instanceof List<?> list) {
            copies.add(
                    HeapSize.STRING_BYTES + (long) list.size() * (HeapSize.SLOT_BYTES + HeapSize.NUMBER_BYTES),
                    "A row");
            List<@Nullable Object> members = new ArrayList<>(Limits.listSize(list.size()));
            list.forEach(member -> members.add(plain(member, copies)));
            return members;
        } else if (value instanceof Map<?, ?> map) {
            copies.add((map.size() + 2L) * HeapSize.ENTRY_BYTES, "A row");
            Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
            map.forEach((key, entry) -> entries.put(key, plain(entry, copies)));
            return entries;
        }
        return value;
    }
}
