package dev.catena.io.internal.export;

import dev.catena.io.internal.document.PlainGryo;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Group;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.VertexValue;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoMapper;
import org.apache.tinkerpop.gremlin.structure.io.gryo.VertexTerminator;
import org.apache.tinkerpop.shaded.kryo.Kryo;
import org.apache.tinkerpop.shaded.kryo.KryoException;
import org.apache.tinkerpop.shaded.kryo.io.Output;
import org.apache.tinkerpop.shaded.kryo.util.MapReferenceResolver;
import org.jspecify.annotations.Nullable;

/** Gryo 3, field by field so that a hub's edges stream. {@code GryoReader} has the layout. */
public final class GryoExport {
    private static final byte STAR_VERSION = Byte.MIN_VALUE;

    private final Snapshot snapshot;
    private final GraphView view;
    private final Output out;
    private final Kryo kryo = PlainGryo.create(new NoBackReferences());
    private final PortableValues portable;

    private GryoExport(Snapshot snapshot, Output out) {
        this.snapshot = snapshot;
        this.view = snapshot.view();
        this.out = out;
        this.portable = new PortableValues(
                snapshot, value -> kryo.getClassResolver().getRegistration(value.getClass()) != null);
    }

    public static void write(Snapshot snapshot, OutputStream stream) throws IOException {
        Output out = new Output(stream, 1 << 16);
        GryoExport export = new GryoExport(snapshot, out);
        try {
            for (RefCursor all = snapshot.all(Kind.VERTEX); all.next(); snapshot.step()) {
                export.vertex(all.ref());
            }
            out.flush();
        } catch (KryoException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getMessage(), e);
        }
    }

    private void vertex(long vertex) {
        Map<String, List<VertexValue>> properties = snapshot.vertexProperties(vertex);
        out.writeBytes(GryoMapper.HEADER);
        out.writeVarInt(Kryo.NOT_NULL, true);
        out.writeByte(STAR_VERSION);
        edgeProperties(vertex);
        metaProperties(properties);
        id(view.id(Kind.VERTEX, vertex));
        kryo.writeObject(out, snapshot.label(vertex));
        edges(vertex, Side.IN);
        edges(vertex, Side.OUT);
        sections(properties.size());
        properties.forEach((key, values) -> {
            kryo.writeObject(out, key);
            kryo.writeObject(out, values.size());
            for (VertexValue value : values) {
                id(value.id());
                kryo.writeClassAndObject(out, portable.of(key, value.value()));
            }
        });
        kryo.writeClassAndObject(out, VertexTerminator.INSTANCE);
    }

    /** As Kryo writes a map: its size, then keys and values in turn. */
    private void edgeProperties(long vertex) {
        int[] size = {0};
        forEachEdgeWithProperties(vertex, edge -> size[0]++);
        out.writeVarInt(size[0] == 0 ? Kryo.NULL : Kryo.NOT_NULL, true);
        if (size[0] > 0) {
            out.writeInt(size[0], true);
            forEachEdgeWithProperties(vertex, edge -> {
                snapshot.countLosses(view.source(edge) == vertex);
                id(view.id(Kind.EDGE, edge));
                kryo.writeClassAndObject(out, portable.ofEach(snapshot.edgeProperties(edge)));
            });
            snapshot.countLosses(true);
        }
    }

    private void forEachEdgeWithProperties(long vertex, LongConsumer action) {
        for (Side side : List.of(Side.OUT, Side.IN)) {
            for (EdgeCursor edges = view.edges(vertex, side, GraphView.ALL_TYPES); edges.next(); ) {
                boolean loopMetBefore = side == Side.IN && edges.neighbour() == vertex;
                if (!loopMetBefore && view.keys(Kind.EDGE, edges.ref()).length > 0) {
                    action.accept(edges.ref());
                }
            }
        }
    }

    private void metaProperties(Map<String, List<VertexValue>> properties) {
        Map<@Nullable Object, Object> byValueId = new HashMap<>();
        properties.values().stream()
                .flatMap(List::stream)
                .filter(value -> !value.meta().isEmpty())
                .forEach(value ->
                        byValueId.put(portable.of("id", value.id()), portable.ofEach(snapshot.metaProperties(value))));
        kryo.writeObjectOrNull(out, byValueId.isEmpty() ? null : byValueId, HashMap.class);
    }

    private void edges(long vertex, Side side) {
        List<Group> groups = snapshot.groups(vertex, side);
        sections(groups.size());
        for (Group group : groups) {
            kryo.writeObject(out, snapshot.typeName(group.type()));
            kryo.writeObject(out, Math.toIntExact(group.degree()));
            for (EdgeCursor edges = snapshot.edges(vertex, group); edges.next(); snapshot.step()) {
                id(view.id(Kind.EDGE, edges.ref()));
                id(view.id(Kind.VERTEX, edges.neighbour()));
            }
        }
    }

    private void sections(int count) {
        kryo.writeObject(out, count > 0);
        if (count > 0) {
            kryo.writeObject(out, count);
        }
    }

    private void id(Object id) {
        kryo.writeClassAndObject(out, portable.of("id", id));
    }

    /** A reader numbers objects from the start of the star, which is never one object here; so none is referred to. */
    private static final class NoBackReferences extends MapReferenceResolver {
        @Override
        public int addWrittenObject(Object object) {
            return 0;
        }
    }
}
