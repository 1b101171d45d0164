package dev.catena.io.internal.export;

import dev.catena.internal.structure.Labels;
import dev.catena.io.internal.load.IdSpace;
import dev.catena.io.internal.load.Progress;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Group;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.VertexValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** The graph being exported, in names, and the list of what has been lost of it. */
public final class Snapshot {
    private final Store store;
    private final GraphView view;
    private final Progress progress;
    private final Map<String, Long> losses = new TreeMap<>();
    private boolean countingLosses = true;

    public Snapshot(Store store, GraphView view, Progress progress) {
        this.store = store;
        this.view = view;
        this.progress = progress;
        view.variables().keySet().forEach(name -> lose("graph variables are left out"));
    }

    GraphView view() {
        return view;
    }

    RefCursor all(Kind kind) {
        return view.scan(kind, GraphView.ANY);
    }

    List<Group> groups(long vertex, Side side) {
        return view.groups(vertex).stream()
                .filter(group -> group.side() == side)
                .toList();
    }

    EdgeCursor edges(long vertex, Group group) {
        return view.edges(vertex, group.side(), new int[] {group.type()});
    }

    /** Counts an element as progress. */
    void step() {
        progress.row();
        progress.advance(1);
    }

    List<String> labels(long vertex) {
        List<String> labels = new Labels(store.labels()).of(view, vertex);
        if (labels.equals(List.of(Vertex.DEFAULT_LABEL))) {
            lose("the label 'vertex' is read back as no label");
        }
        return labels;
    }

    /** As Gremlin shows it. */
    String label(long vertex) {
        List<String> labels = labels(vertex);
        return labels.isEmpty() ? Vertex.DEFAULT_LABEL : String.join(Labels.SEPARATOR, labels);
    }

    String typeName(int type) {
        return store.types().name(type);
    }

    Map<String, @Nullable Object> edgeProperties(long edge) {
        Map<String, @Nullable Object> properties = new LinkedHashMap<>();
        for (int key : view.keys(Kind.EDGE, edge)) {
            properties.put(store.keys().name(key), view.value(Kind.EDGE, edge, key));
        }
        return properties;
    }

    Map<String, List<VertexValue>> vertexProperties(long vertex) {
        Map<String, List<VertexValue>> properties = new LinkedHashMap<>();
        for (int key : view.keys(Kind.VERTEX, vertex)) {
            properties.put(store.keys().name(key), view.values(vertex, key));
        }
        return properties;
    }

    Map<String, @Nullable Object> metaProperties(VertexValue value) {
        Map<String, @Nullable Object> properties = new LinkedHashMap<>();
        value.meta().forEach((key, item) -> properties.put(store.keys().name(key), item));
        return properties;
    }

    /** Each key's values, for a format with neither nulls nor meta-properties. */
    Map<String, List<Object>> bareValues(Kind kind, long ref) {
        Map<String, List<Object>> properties = new LinkedHashMap<>();
        if (kind == Kind.EDGE) {
            edgeProperties(ref).forEach((key, value) -> addBare(properties, key, value));
            return properties;
        }
        vertexProperties(ref).forEach((key, values) -> {
            for (VertexValue value : values) {
                addBare(properties, key, value.value());
                if (!value.meta().isEmpty()) {
                    lose("'" + key + "': meta-properties are left out");
                }
            }
        });
        return properties;
    }

    private void addBare(Map<String, List<Object>> properties, String key, @Nullable Object value) {
        if (value == null) {
            lose("'" + key + "': null is left out");
        } else {
            properties.computeIfAbsent(key, name -> new ArrayList<>()).add(value);
        }
    }

    /** An element's id, for a format whose ids have no type. */
    String idText(Kind kind, long ref) {
        Object id = view.id(kind, ref);
        String text = TypedText.spell(id);
        if (!(id instanceof Long
                || id instanceof Integer
                || (!text.isEmpty() && IdSpace.idOf(text).equals(id)))) {
            String read = IdSpace.idOf(text) instanceof Long ? "Long" : "String";
            lose(kind.noun() + " ids: " + id.getClass().getSimpleName() + " becomes " + read);
        }
        return text;
    }

    /** For an edge's end, whose loss was noted with the vertex. */
    String endText(long vertex) {
        return TypedText.spell(view.id(Kind.VERTEX, vertex));
    }

    void lose(String what) {
        if (countingLosses) {
            losses.merge(what, 1L, Long::sum);
        }
    }

    /** Off while an element is read that is, or will be, read another time. */
    void countLosses(boolean on) {
        countingLosses = on;
    }

    public List<String> losses() {
        return losses.entrySet().stream()
                .map(loss -> loss.getKey() + " (" + (loss.getValue() == 1 ? "once" : loss.getValue() + " times") + ")")
                .toList();
    }
}
