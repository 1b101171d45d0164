package dev.catena.server.internal.load;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.CypherEngine;
import dev.catena.cypher.internal.StatementResult;
import dev.catena.internal.settings.Settings;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.server.internal.http.Json;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.value.TypedJson;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexCursor;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VertexValue;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/**
 * Adds an import's rows in the calling thread's transaction. A row is one of these, with values as {@link TypedJson} has them:
 *
 * <pre>
 * {"op": "vertex", "id": ID, "labels": [LABEL], "properties": {KEY: VALUE or {"values": [{"id", "value", "meta"}]}}}
 * {"op": "edge", "id": ID, "type": TYPE, "from": END, "to": END, "properties": {KEY: VALUE}}
 * {"op": "variable", "name": NAME, "value": VALUE}
 * {"op": "cypher", "query": TEXT, "parameters": {NAME: VALUE}, "place": TEXT, "tolerated": [DETAIL]}
 * </pre>
 *
 * An id may be left out. An end is the number of a vertex row, from 0, or {@code {"handle": N}} for a stored vertex.
 */
final class TransactionLoader {
    private static final String NEW_IDS_ADVICE = ". To add it with a new id, use --new-ids";

    /** Why the graph does not take a row. */
    record Refusal(Fault fault, String reason) {}

    /** The kinds of bad row that an import can be told to skip. */
    enum Fault {
        DUPLICATE_VERTEX,
        MISSING_VERTEX,
        OTHER
    }

    private final GraphAccess access;
    private final Store store;
    private final boolean keepsNulls;
    private final boolean skips;
    /** By vertex row. A refused row stands for the vertex that has its id, if there is one, as in a local import. */
    private final LongArrayList handles = new LongArrayList();

    /** @param skips whether a refused row is to leave the others loaded, so that a taken key must be found before the commit */
    TransactionLoader(GraphAccess access, boolean skips) {
        this.access = access;
        this.skips = skips;
        store = access.store();
        keepsNulls = access.settings().get(Settings.NULL_VALUES);
    }

    /** Returns why the graph refuses the row, or null if it is added. */
    @Nullable
    Refusal add(Json row) {
        String op = row.text("op", "");
        switch (op) {
            case "vertex" -> {
                return addVertex(row);
            }
            case "edge" -> {
                return addEdge(row);
            }
            case "variable" ->
                access.graph()
                        .variables()
                        .set(
                                row.text("name", ""),
                                Objects.requireNonNull(
                                        TypedJson.read(row.members().get("value")), "a variable needs a value"));
            case "cypher" -> run(row);
            default -> throw new IllegalArgumentException("there is no op '" + op + "'");
        }
        return null;
    }

    /** The handle of each vertex row, or -1, as pairs of a first one and the number of those that follow in order. */
    List<Long> handleRuns() {
        LongArrayList runs = new LongArrayList();
        for (int start = 0, end = 1; start < handles.size(); end++) {
            if (end == handles.size() || handles.getLong(end) != handles.getLong(end - 1) + 1) {
                runs.add(handles.getLong(start));
                runs.add(end - start);
                start = end;
            }
        }
        return runs;
    }

    private @Nullable Refusal addVertex(Json row) {
        Transaction transaction = access.writing();
        Object id = TypedJson.read(row.members().get("id"));
        long holder = id == null ? NONE : transaction.find(Kind.VERTEX, id);
        if (holder != NONE) {
            handles.add(transaction.handle(Kind.VERTEX, holder));
            return new Refusal(
                    Fault.DUPLICATE_VERTEX, "the graph already has a vertex with the id '" + id + "'" + NEW_IDS_ADVICE);
        }
        List<?> names = Objects.requireNonNullElse(row.optional("labels", List.class, "a list"), List.of());
        long vertex = transaction.addVertex(
                id,
                names.stream()
                        .map(String::valueOf)
                        .distinct()
                        .mapToInt(name -> token(store.labels(), name))
                        .toArray());
        setProperties(Kind.VERTEX, vertex, row);
        String taken = skips ? takenKey(transaction, vertex) : null;
        handles.add(taken == null ? transaction.handle(Kind.VERTEX, vertex) : NONE);
        if (taken != null) {
            transaction.remove(Kind.VERTEX, vertex);
        }
        return taken == null ? null : new Refusal(Fault.OTHER, taken);
    }

    private @Nullable Refusal addEdge(Json row) {
        Transaction transaction = access.writing();
        Object id = TypedJson.read(row.members().get("id"));
        long source = end(transaction, row.members().get("from"));
        long target = end(transaction, row.members().get("to"));
        if (source == NONE || target == NONE) {
            return new Refusal(Fault.MISSING_VERTEX, "the edge leads to a vertex that was skipped or has been removed");
        } else if (id != null && transaction.find(Kind.EDGE, id) != NONE) {
            return new Refusal(Fault.OTHER, "duplicate id '" + id + "': another edge has it" + NEW_IDS_ADVICE);
        }
        setProperties(
                Kind.EDGE, transaction.addEdge(id, source, token(store.types(), row.text("type", "")), target), row);
        return null;
    }

    private long end(Transaction transaction, @Nullable Object end) {
        long handle;
        if (end instanceof Long number && number >= 0 && number < handles.size()) {
            handle = handles.getLong(number.intValue());
        } else if (end instanceof Map<?, ?> stored && stored.get("handle") instanceof Long given) {
            handle = given;
        } else {
            throw new IllegalArgumentException(
                    "an edge's end must be the number of an earlier vertex row, or a handle");
        }
        return handle < 0 ? NONE : transaction.resolve(Kind.VERTEX, handle);
    }

    private void setProperties(Kind kind, long ref, Json row) {
        Transaction transaction = access.writing();
        row.object("properties").forEach((name, json) -> {
            if (kind == Kind.VERTEX
                    && json instanceof Map<?, ?> several
                    && several.get("values") instanceof List<?> values) {
                transaction.setValues(
                        ref,
                        key(name),
                        values.stream()
                                .map(value -> vertexValue((Map<?, ?>) value))
                                .filter(value -> keepsNulls || value.value() != null)
                                .toList());
            } else if (json != null || keepsNulls) {
                transaction.set(kind, ref, key(name), TypedJson.read(json));
            }
        });
    }

    private VertexValue vertexValue(Map<?, ?> json) {
        Map<Integer, @Nullable Object> meta = new LinkedHashMap<>();
        if (json.get("meta") instanceof Map<?, ?> given) {
            given.forEach((name, value) -> {
                if (value != null || keepsNulls) {
                    meta.put(key(String.valueOf(name)), TypedJson.read(value));
                }
            });
        }
        Object id = TypedJson.read(json.get("id"));
        return new VertexValue(
                id != null ? id : access.writing().newValueId(), TypedJson.read(json.get("value")), meta);
    }

    /** Keys with several values are left to the commit. */
    private @Nullable String takenKey(Transaction transaction, long vertex) {
        for (IndexDefinition index : transaction.indexes()) {
            if (!index.unique()
                    || index.kind() != Kind.VERTEX
                    || (index.owner() != GraphView.ANY && !transaction.hasLabel(vertex, index.owner()))) {
                continue;
            }
            List<@Nullable Object> values = new ArrayList<>();
            index.keys().forEach(key -> values.add(transaction.value(Kind.VERTEX, vertex, key)));
            if (values.contains(null) || values.contains(GraphView.ABSENT) || values.contains(GraphView.SEVERAL)) {
                continue;
            }
            for (IndexCursor suspects = transaction.seek(index, KeyRange.of(values), false); suspects.next(); ) {
                long other = suspects.ref();
                if (other != vertex
                        && IntStream.range(0, values.size())
                                .allMatch(at -> transaction.placeOfValue(
                                                other, index.keys().get(at), values.get(at))
                                        >= 0)) {
                    return "The unique index " + index.name() + " forbids a duplicate: vertex "
                            + transaction.id(Kind.VERTEX, other) + " already has " + values;
                }
            }
        }
        return null;
    }

    private void run(Json row) {
        CypherEngine engine = CypherEngine.of(access.graph());
        Map<String, @Nullable Object> parameters = new HashMap<>();
        row.object("parameters").forEach((name, json) -> parameters.put(name, TypedJson.read(json)));
        try (StatementResult result = engine.run(row.text("query", ""), parameters, engine.serviceOptions())) {
            result.forEachRemaining(unwanted -> {});
        } catch (RuntimeException e) {
            if (e instanceof CypherException cypher
                    && row.members().get("tolerated") instanceof List<?> details
                    && details.contains(cypher.detail())) {
                return;
            }
            Problem problem = Problem.of(e);
            throw new Problem(problem.kind(), row.text("place", "A statement") + ": " + problem.getMessage(), e, 0, 0);
        }
    }

    private int key(String name) {
        ElementHelper.validateProperty(name, null);
        return store.keys().intern(name);
    }

    private static int token(NameTable names, String label) {
        ElementHelper.validateLabel(label);
        return names.intern(label);
    }
}
