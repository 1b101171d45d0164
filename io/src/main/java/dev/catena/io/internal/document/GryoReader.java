package dev.catena.io.internal.document;

import dev.catena.io.internal.load.Description;
import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.load.Progress;
import dev.catena.io.internal.text.InputException;
import dev.catena.storage.StoreException;
import dev.catena.storage.internal.Kind;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoMapper;
import org.apache.tinkerpop.gremlin.structure.io.gryo.VertexTerminator;
import org.apache.tinkerpop.shaded.kryo.Kryo;
import org.apache.tinkerpop.shaded.kryo.KryoException;
import org.apache.tinkerpop.shaded.kryo.Serializer;
import org.apache.tinkerpop.shaded.kryo.io.Input;
import org.apache.tinkerpop.shaded.kryo.io.Output;
import org.apache.tinkerpop.shaded.kryo.util.MapReferenceResolver;
import org.jspecify.annotations.Nullable;

/**
 * Gryo. Each vertex is a header, a star and a terminator. A star is:
 *
 * <pre>
 * version byte; edges' properties by edge id; meta-properties by value id; id; label
 * incoming, then outgoing:  present?  count of types, each: type, count, each: edge id, neighbour id
 * properties:               present?  count of keys, each: key, count, each: value id, value
 * </pre>
 *
 * It is read field by field, so that a hub's edges stream; only their properties are held.
 */
public final class GryoReader extends TwoPassReader {
    private final StarLoader stars = new StarLoader();

    public GryoReader(dev.catena.io.internal.text.Input input) {
        super(input);
    }

    @Override
    void read(Kind wanted, GraphSink sink) throws IOException {
        Kryo kryo = PlainGryo.create(new MapReferenceResolver());
        try (Input in = new Input(input.openBytes(sink.progress()::advance), 1 << 16)) {
            Star star = new Star(kryo, in, wanted, sink);
            try {
                while (!in.eof()) {
                    Progress.stopIfInterrupted();
                    star.next();
                }
            } catch (InputException | StoreException | CancellationException | UncheckedIOException e) {
                throw e;
            } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
                // A damaged length can ask for any amount of memory.
                throw new InputException(star.place(), "cannot be read: " + describe(e));
            }
        }
    }

    private static String describe(Throwable failure) {
        String message = String.valueOf(failure.getMessage());
        if (message.contains("Buffer underflow") || failure.getCause() instanceof EOFException) {
            return "the file is cut short";
        } else if (message.contains("unregistered class")) {
            return "it holds an object that is not a plain value, which is not allowed";
        }
        return failure instanceof KryoException
                ? message.lines().findFirst().orElse("")
                : "it is damaged, or too large for the heap ("
                        + failure.getClass().getSimpleName() + ")";
    }

    /** A serializer, because Kryo's back-references count from the start of the outermost object. */
    private final class Star extends Serializer<Object> {
        private final Kryo kryo;
        private final Input in;
        private final Kind wanted;
        private final GraphSink sink;
        private long number;
        private long offset;

        Star(Kryo kryo, Input in, Kind wanted, GraphSink sink) {
            this.kryo = kryo;
            this.in = in;
            this.wanted = wanted;
            this.sink = sink;
        }

        String place() {
            return input.name() + ", vertex " + number + " at byte " + offset;
        }

        void next() {
            number++;
            offset = in.total();
            if (!Arrays.equals(in.readBytes(GryoMapper.HEADER.length), GryoMapper.HEADER)) {
                throw new KryoException("it does not start with Gryo's header");
            }
            kryo.readObject(in, Object.class, this);
            if (!(kryo.readClassAndObject(in) instanceof VertexTerminator)) {
                throw new KryoException("it does not end as a vertex does");
            }
        }

        @Override
        public Object read(Kryo same, Input sameInput, Class<Object> type) {
            in.readByte();
            Map<?, ?> edgeProperties = kryo.readObjectOrNull(in, HashMap.class);
            Map<?, ?> metaProperties = kryo.readObjectOrNull(in, HashMap.class);
            Object id = kryo.readClassAndObject(in);
            String label = kryo.readObject(in, String.class);
            edges(false, id, edgeProperties);
            edges(true, id, edgeProperties);
            Map<String, List<GraphSink.Value>> properties = new LinkedHashMap<>();
            for (int keys = sections(); keys > 0; keys--) {
                List<GraphSink.Value> values = new ArrayList<>();
                properties.put(kryo.readObject(in, String.class), values);
                for (int left = kryo.readObject(in, Integer.class); left > 0; left--) {
                    Object valueId = kryo.readClassAndObject(in);
                    values.add(new GraphSink.Value(valueId, kryo.readClassAndObject(in), of(metaProperties, valueId)));
                }
            }
            if (wanted == Kind.VERTEX) {
                load("vertex " + id, () -> StarLoader.addVertex(sink, id, label, properties));
            }
            return this;
        }

        private void edges(boolean out, @Nullable Object vertex, @Nullable Map<?, ?> properties) {
            for (int types = sections(); types > 0; types--) {
                String type = kryo.readObject(in, String.class);
                int count = kryo.readObject(in, Integer.class);
                stars.count(out, wanted == Kind.VERTEX ? count : 0);
                for (int left = count; left > 0; left--) {
                    Object id = kryo.readClassAndObject(in);
                    Object other = kryo.readClassAndObject(in);
                    if (wanted == Kind.EDGE && stars.takes(out)) {
                        load(
                                "edge " + id,
                                () -> StarLoader.addEdge(
                                        sink,
                                        id,
                                        out ? vertex : other,
                                        type,
                                        out ? other : vertex,
                                        of(properties, id)));
                    }
                }
            }
        }

        private int sections() {
            return kryo.readObject(in, Boolean.class) ? kryo.readObject(in, Integer.class) : 0;
        }

        private void load(String row, Runnable add) {
            try {
                add.run();
            } catch (RuntimeException e) {
                sink.reject(e, place(), 0, 0, row);
            }
        }

        private Map<String, @Nullable Object> of(@Nullable Map<?, ?> byId, @Nullable Object id) {
            Map<String, @Nullable Object> properties = new LinkedHashMap<>();
            if (byId != null && byId.get(id) instanceof Map<?, ?> found) {
                found.forEach((key, value) -> properties.put(String.valueOf(key), value));
            }
            return properties;
        }

        @Override
        public void write(Kryo same, Output out, Object star) {
            throw new UnsupportedOperationException("This serializer only reads");
        }
    }

    @Override
    public Description describe() {
        return new Description(input.name(), "vertices and edges, Gryo", List.of());
    }
}
