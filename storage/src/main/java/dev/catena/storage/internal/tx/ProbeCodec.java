package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.Probe;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.value.ValueCodec;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A probe as bytes: a code, and then its fields in order. Tokens are signed, since a name may be unknown. */
final class ProbeCodec {
    private static final int AT = 0;
    private static final int VERTEX = 1;
    private static final int EDGE = 2;

    private ProbeCodec() {}

    static void write(ByteWriter out, Probe probe) {
        if (probe instanceof Probe.Edge edge) {
            writeEnd(out.writeByte(EDGE), edge.from());
            writeProperties(out.writeByte(edge.side().ordinal()).writeSigned(edge.type()), edge.properties());
            writeEnd(out, edge.to());
        } else {
            writeEnd(out, (Probe.Vertex) probe);
        }
    }

    private static void writeEnd(ByteWriter out, Probe.End end) {
        if (end instanceof Probe.Vertex vertex) {
            out.writeByte(VERTEX).writeVarint(vertex.labels().length);
            Arrays.stream(vertex.labels()).forEach(out::writeSigned);
            writeProperties(out, vertex.properties());
        } else {
            out.writeByte(AT).writeVarint(((Probe.At) end).vertex());
        }
    }

    private static void writeProperties(ByteWriter out, Map<Integer, @Nullable Object> properties) {
        out.writeVarint(properties.size());
        properties.forEach((key, value) -> ValueCodec.OPAQUE.write(out.writeSigned(key), value));
    }

    static Probe read(ByteReader in) {
        if (in.readByte() == VERTEX) {
            return readVertex(in);
        }
        return new Probe.Edge(
                readEnd(in), Side.values()[in.readByte()], in.readSignedInt(), readProperties(in), readEnd(in));
    }

    private static Probe.End readEnd(ByteReader in) {
        return in.readByte() == AT ? new Probe.At(in.readVarint()) : readVertex(in);
    }

    private static Probe.Vertex readVertex(ByteReader in) {
        int[] labels = new int[in.readCount()];
        Arrays.setAll(labels, i -> in.readSignedInt());
        return new Probe.Vertex(labels, readProperties(in));
    }

    private static Map<Integer, @Nullable Object> readProperties(ByteReader in) {
        Map<Integer, @Nullable Object> properties = new HashMap<>();
        for (int left = in.readCount(); left > 0; left--) {
            properties.put(in.readSignedInt(), ValueCodec.OPAQUE.read(in));
        }
        return properties;
    }
}
