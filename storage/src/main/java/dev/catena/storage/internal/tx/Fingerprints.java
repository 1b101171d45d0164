package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import java.util.Arrays;

/** Short stand-ins for properties, which differ if the properties do. */
final class Fingerprints {
    private static final int MAX_PLAIN_BYTES = 31;

    private Fingerprints() {}

    /** No bytes for an absent key. */
    static byte[] ofKey(StoredGraph graph, Kind kind, long ref, int key) {
        ByteReader payload = graph.payload(kind, ref, key);
        return payload == null ? Bytes.EMPTY : of(payload.array(), payload.position(), payload.remaining());
    }

    static byte[] ofEdge(StoredGraph graph, long edge) {
        int[] keys = graph.keys(Kind.EDGE, edge);
        Arrays.sort(keys);
        ByteWriter all = new ByteWriter();
        for (int key : keys) {
            all.writeVarint(key).writeSized(ofKey(graph, Kind.EDGE, edge, key));
        }
        return of(all.array(), 0, all.length());
    }

    private static byte[] of(byte[] bytes, int start, int length) {
        return length <= MAX_PLAIN_BYTES
                ? Arrays.copyOfRange(bytes, start, start + length)
                : Bytes.digest(bytes, start, length);
    }
}
