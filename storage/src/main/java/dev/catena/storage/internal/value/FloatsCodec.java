package dev.catena.storage.internal.value;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Embeddings: a varint count and 32-bit floats, little-endian so that most processors read them with one copy. */
final class FloatsCodec {
    /** A shorter list gains little. */
    private static final int LEAST_MEMBERS = 4;

    private FloatsCodec() {}

    /** The members of a list of doubles that floats hold exactly; otherwise null. */
    static float @Nullable [] narrowed(List<?> list) {
        if (list.size() < LEAST_MEMBERS || !(list.get(0) instanceof Double)) {
            return null;
        }
        ValueCodec.checkSize((long) Float.BYTES * list.size());
        float[] floats = new float[list.size()];
        int next = 0;
        for (Object member : list) {
            if (!(member instanceof Double number) || number.floatValue() != number) {
                return null;
            }
            floats[next++] = number.floatValue();
        }
        return floats;
    }

    static List<Object> widened(float[] floats) {
        List<Object> list = new ArrayList<>(floats.length);
        for (float member : floats) {
            list.add((double) member);
        }
        return list;
    }

    static void write(ByteWriter out, float[] floats) {
        ValueCodec.checkSize((long) Float.BYTES * floats.length);
        int at = out.writeVarint(floats.length).reserve(Float.BYTES * floats.length);
        Bytes.floats(out.array(), at, floats.length).put(floats);
    }

    static float[] read(ByteReader in) {
        int count = in.readCount();
        int at = in.skip(Math.multiplyExact(Float.BYTES, count));
        float[] floats = new float[count];
        Bytes.floats(in.array(), at, count).get(floats);
        return floats;
    }
}
