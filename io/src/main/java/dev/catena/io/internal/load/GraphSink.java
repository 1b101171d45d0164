package dev.catena.io.internal.load;

import static dev.catena.io.internal.text.BadValue.quote;
import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.internal.structure.Labels;
import dev.catena.io.internal.text.BadValue;
import dev.catena.io.internal.text.Fault;
import dev.catena.io.internal.text.InputException;
import dev.catena.storage.ConstraintException;
import dev.catena.storage.DuplicateException;
import dev.catena.storage.LimitException;
import dev.catena.storage.internal.BulkLoader;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.VertexValue;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/**
 * Takes every reader's rows. A reader sets a row's properties, adds the element, and hands whatever that throws to
 * {@link #reject} with the row's place. For one thread.
 */
public final class GraphSink {
    /** One of a vertex key's values; its id is null if the file gives none. */
    public record Value(@Nullable Object id, @Nullable Object value, Map<String, @Nullable Object> meta) {
        public static Value of(Object value) {
            return new Value(null, value, Map.of());
        }
    }

    private static final Pattern UNIQUE_ID = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");
    private static final String NEW_IDS_ADVICE = ". To add it with a new id, use --new-ids";

    private final BulkLoader loader;
    private final ImportOptions options;
    private final boolean isNewStore;
    private final boolean keepsNulls;
    private final BadRows badRows;
    private final Progress progress;
    private final RepeatedVertices repeated;
    private final IdSpace ids = new IdSpace();
    private final Map<String, IdSpace> namedSpaces = new HashMap<>();
    private final Int2LongOpenHashMap verticesByLabel = new Int2LongOpenHashMap();
    private final Int2LongOpenHashMap edgesByType = new Int2LongOpenHashMap();
    private long vertices;
    private long edges;

    public GraphSink(
            BulkLoader loader,
            ImportOptions options,
            boolean isNewStore,
            boolean keepsNulls,
            BadRows badRows,
            Progress progress,
            RepeatedVertices repeated) {
        this.repeated = repeated;
        this.loader = loader;
        this.options = options;
        this.isNewStore = isNewStore;
        this.keepsNulls = keepsNulls;
        this.badRows = badRows;
        this.progress = progress;
    }

    public Progress progress() {
        return progress;
    }

    public RepeatedVertices repeated() {
        return repeated;
    }

    /** Whether this import has added a vertex with the id. */
    public boolean has(Object id) {
        return ids.find(id) != NONE;
    }

    /** The space with no name is the one that all formats share. Names ignore case, as the rest of a header does. */
    public IdSpace space(String name) {
        return name.isEmpty() ? ids : namedSpaces.computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new IdSpace());
    }

    public int key(String name) {
        ElementHelper.validateProperty(name, null);
        return loader.keys().intern(name);
    }

    /** @param names each as Gremlin writes labels, so possibly {@code A::B} */
    public int[] labels(List<String> names) {
        List<String> given = names.isEmpty() && options.label() != null ? List.of(options.label()) : names;
        List<String> labels = new ArrayList<>();
        given.forEach(name -> labels.addAll(Labels.split(name)));
        labels.forEach(ElementHelper::validateLabel);
        return labels.stream().distinct().mapToInt(loader.labels()::intern).toArray();
    }

    /** @param name null or empty if the file gives none */
    public int type(@Nullable String name) {
        String type =
                name != null && !name.isEmpty() ? name : Objects.requireNonNullElse(options.type(), Edge.DEFAULT_LABEL);
        ElementHelper.validateLabel(type);
        return loader.types().intern(type);
    }

    public void property(Kind kind, int key, @Nullable Object value) {
        if (value == null && !keepsNulls) {
            return;
        } else if (kind == Kind.VERTEX) {
            loader.vertexProperty(key, value);
        } else {
            loader.edgeProperty(key, value);
        }
    }

    public void vertexValues(int key, List<Value> values) {
        List<VertexValue> kept = new ArrayList<>();
        for (Value value : values) {
            Map<Integer, @Nullable Object> meta = new LinkedHashMap<>();
            value.meta().forEach((name, item) -> {
                if (item != null || keepsNulls) {
                    meta.put(key(name), item);
                }
            });
            if (value.value() != null || keepsNulls) {
                Object id = value.id();
                kept.add(new VertexValue(
                        id == null || options.newIds() ? loader.newValueId() : id, value.value(), meta));
            }
        }
        if (!kept.isEmpty()) {
            loader.vertexProperty(key, kept);
        }
    }

    /** Adds a vertex whose id in the file becomes its id in the store. */
    public long addVertex(Object id, int[] labels) {
        try {
            return addVertex(ids, id, options.newIds() ? null : id, labels);
        } catch (DuplicateException idOrUniqueKey) {
            throw options.newIds() || loader.findVertex(id) == NONE
                    ? idOrUniqueKey
                    : new BadValue(
                            Fault.DUPLICATE_VERTEX,
                            "the store already has a vertex with the id " + quote(id) + NEW_IDS_ADVICE);
        }
    }

    /** @param fileId what edges call the vertex, or null if none can name it */
    public long addVertex(IdSpace space, @Nullable Object fileId, @Nullable Object storedId, int[] labels) {
        if (fileId != null && space.find(fileId) != NONE) {
            throw new BadValue(
                    Fault.DUPLICATE_VERTEX,
                    "duplicate id " + quote(fileId) + ": an earlier vertex of this import has it");
        }
        long ref = loader.addVertex(storedId, labels);
        if (fileId != null) {
            space.put(fileId, ref);
        }
        vertices++;
        for (int label : labels) {
            verticesByLabel.addTo(label, 1);
        }
        return ref;
    }

    /**
     * The vertex that text names in a format with no types, or {@code NONE}.
     *
     * @param inStore whether it may be one that the store already had
     */
    public long findByText(IdSpace space, CharSequence text, boolean inStore) {
        long ref = space.findText(text);
        if (ref != NONE || !inStore || isNewStore || options.newIds()) {
            return ref;
        }
        Object id = IdSpace.idOf(text);
        ref = loader.findVertex(id);
        if (ref == NONE && id instanceof Long) {
            ref = loader.findVertex(text.toString());
        } else if (ref == NONE && UNIQUE_ID.matcher(text).matches()) {
            ref = loader.findVertex(UUID.fromString(text.toString()));
        }
        if (ref != NONE) {
            space.put(id, ref);
        }
        return ref;
    }

    /** The vertex with an id in a format with types. */
    public long require(@Nullable Object id) {
        if (id == null) {
            throw new BadValue("the edge does not name both its vertices");
        }
        long ref = ids.find(id);
        ref = ref != NONE || options.newIds() ? ref : loader.findVertex(id);
        if (ref == NONE) {
            throw missing(id);
        }
        return ref;
    }

    public static BadValue missing(Object id) {
        return new BadValue(Fault.MISSING_VERTEX, "the edge leads to a missing vertex: none has the id " + quote(id));
    }

    public void addEdge(@Nullable Object id, long source, int type, long target) {
        try {
            loader.addEdge(options.newIds() ? null : id, source, type, target);
        } catch (DuplicateException e) {
            throw new BadValue("duplicate id " + quote(String.valueOf(id)) + ": another edge has it" + NEW_IDS_ADVICE);
        }
        edges++;
        edgesByType.addTo(type, 1);
    }

    /** Stops the import, or returns if bad rows are skipped. A failure that is not the row's fault is thrown on. */
    public void reject(RuntimeException failure, String file, long line, int column, String row) {
        if (!(failure instanceof BadValue
                || failure instanceof ConstraintException
                || failure instanceof LimitException
                || failure instanceof IllegalArgumentException)) {
            throw failure;
        }
        loader.discardProperties();
        Fault fault = failure instanceof BadValue bad ? bad.fault() : Fault.OTHER;
        badRows.reject(new InputException(file, line, column, String.valueOf(failure.getMessage()), fault), row);
    }

    /** What was added. It frees the id spaces, whose memory the linking of edges can use. */
    public Counts finish() {
        ids.clear();
        namedSpaces.values().forEach(IdSpace::clear);
        return new Counts(
                vertices,
                edges,
                Counts.byName(loader.labels(), verticesByLabel::get),
                Counts.byName(loader.types(), edgesByType::get));
    }
}
