package dev.catena.io.internal.load;

import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.BulkLoader;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.VertexValue;
import dev.catena.storage.internal.tools.StoreFactory;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns what an import's readers add into the rows that a server loads. No row waits for the server, so a clash with what it holds comes to light at the commit. */
public final class StagingLoader implements BulkLoader {
    /** Leaves the choice to the server. */
    private static final long NEW_VALUE_ID = Long.MIN_VALUE;

    /** Where the rows go. */
    public interface Server {
        void add(Map<String, ?> row);

        /** The handle of the stored vertex with an id, or a negative number. */
        long find(Object id);

        boolean hasFullBatch();

        /**
         * Sends every batch, the last one also if it is not full.
         *
         * @return if they are wanted, the handles of the new vertices, as pairs of a first one and a number
         */
        List<Object> commit(boolean wantsHandles);

        /** Forgets the rows that have not been sent. */
        void clear();
    }

    private final Server server;
    private final UnaryOperator<@Nullable Object> toJson;
    /** Only for its tables of names, with their limits. */
    private final Store names = StoreFactory.inMemory(new StoreOptions());
    /** By the ref that a reader knows: a stored vertex's handle, or the number of its row among those not yet sent. */
    private final LongArrayList ends = new LongArrayList();

    private final BitSet unsent = new BitSet();
    private int unsentVertices;
    private Map<String, @Nullable Object> properties = new LinkedHashMap<>();

    /** @param toJson spells a value as the server reads it */
    public StagingLoader(Server server, UnaryOperator<@Nullable Object> toJson) {
        this.server = server;
        this.toJson = toJson;
        // An earlier attempt may have been given up.
        server.clear();
    }

    @Override
    public NameTable labels() {
        return names.labels();
    }

    @Override
    public NameTable types() {
        return names.types();
    }

    @Override
    public NameTable keys() {
        return names.keys();
    }

    @Override
    public void vertexProperty(int key, @Nullable Object value) {
        properties.put(keys().name(key), toJson.apply(value));
    }

    @Override
    public void vertexProperty(int key, List<VertexValue> values) {
        properties.put(
                keys().name(key),
                Map.of("values", values.stream().map(this::json).toList()));
    }

    private Map<String, @Nullable Object> json(VertexValue value) {
        Map<String, @Nullable Object> meta = new LinkedHashMap<>();
        value.meta().forEach((key, item) -> meta.put(keys().name(key), toJson.apply(item)));
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("id", value.id().equals(NEW_VALUE_ID) ? null : toJson.apply(value.id()));
        json.put("value", toJson.apply(value.value()));
        json.put("meta", meta);
        return json;
    }

    @Override
    public long newValueId() {
        return NEW_VALUE_ID;
    }

    @Override
    public void edgeProperty(int key, @Nullable Object value) {
        vertexProperty(key, value);
    }

    @Override
    public void discardProperties() {
        properties = new LinkedHashMap<>();
    }

    @Override
    public long addVertex(@Nullable Object id, int[] labels) {
        Map<String, Object> row = row("vertex", id);
        row.put("labels", Arrays.stream(labels).mapToObj(labels()::name).toList());
        int ref = ends.size();
        ends.add(unsentVertices++);
        unsent.set(ref);
        server.add(row);
        return ref;
    }

    /** The readers know the vertices that they have added. */
    @Override
    public long findVertex(Object id) {
        long handle = server.find(id);
        if (handle < 0) {
            return GraphView.NONE;
        }
        ends.add(handle);
        return ends.size() - 1L;
    }

    @Override
    public void addEdge(@Nullable Object id, long source, int type, long target) {
        // Not before the first edge, since until then the importer may start over.
        if (server.hasFullBatch()) {
            commit();
        }
        Map<String, Object> row = row("edge", id);
        row.put("type", types().name(type));
        row.put("from", end((int) source));
        row.put("to", end((int) target));
        server.add(row);
    }

    private Object end(int ref) {
        return unsent.get(ref) ? (Object) ends.getLong(ref) : Map.of("handle", ends.getLong(ref));
    }

    @Override
    public void setVariable(String name, Object value) {
        server.add(Map.of("op", "variable", "name", name, "value", Objects.requireNonNull(toJson.apply(value))));
    }

    @Override
    public void finish() {
        server.commit(false);
    }

    private Map<String, Object> row(String op, @Nullable Object id) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("op", op);
        row.computeIfAbsent("id", absent -> toJson.apply(id));
        if (!properties.isEmpty()) {
            row.put("properties", properties);
            discardProperties();
        }
        return row;
    }

    private void commit() {
        List<?> runs = server.commit(true);
        int ref = -1;
        for (int run = 0; run < runs.size(); run += 2) {
            for (long step = 0; step < (Long) runs.get(run + 1); step++) {
                ref = unsent.nextSetBit(ref + 1);
                ends.set(ref, (Long) runs.get(run) + step);
            }
        }
        unsent.clear();
        unsentVertices = 0;
    }

    @Override
    public void close() {
        names.close();
    }
}
