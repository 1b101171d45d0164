package dev.catena.server.internal.value;

import io.netty.buffer.ByteBufUtil;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Map;
import java.util.function.LongConsumer;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the heap that it takes to encode a result in one piece. A result may be small and its encoding huge, since
 * an element is only a reference to its properties, and one string may stand in a list many times.
 */
public final class AnswerSize {
    /** A serializer's buffer grows by doubling, and is copied at the end. */
    public static final int COPIES = 3;

    private static final int VALUE_BYTES = 64;
    private static final int PROPERTY_BYTES = 192;
    private static final int ELEMENT_BYTES = 448;

    private AnswerSize() {}

    /** Without the members or the properties that it has. */
    public static long shallow(@Nullable Object value) {
        if (value instanceof String text) {
            return VALUE_BYTES + (long) COPIES * ByteBufUtil.utf8Bytes(text);
        } else if (value instanceof Number) {
            return VALUE_BYTES;
        } else if (value instanceof byte[] bytes) {
            return VALUE_BYTES + (long) COPIES * bytes.length;
        } else if (value instanceof ByteBuffer buffer) {
            return VALUE_BYTES + (long) COPIES * buffer.remaining();
        }
        return value instanceof Property ? PROPERTY_BYTES : value instanceof Element ? ELEMENT_BYTES : VALUE_BYTES;
    }

    /** Reports the whole piece by piece, so that the receiver can end the walk by throwing. */
    public static void report(@Nullable Object value, LongConsumer bytes) {
        bytes.accept(shallow(value));
        if (value instanceof Property<?> property) {
            report(property.isPresent() ? property.value() : null, bytes);
        } else if (value instanceof Element element) {
            Plain.properties(element).forEach(property -> report(property, bytes));
        } else if (value instanceof Map<?, ?> map) {
            report(map.entrySet(), bytes);
        } else if (value instanceof Map.Entry<?, ?> entry) {
            report(entry.getKey(), bytes);
            report(entry.getValue(), bytes);
        } else if (value instanceof Collection<?> items) {
            items.forEach(item -> report(item, bytes));
        } else if (value instanceof Path path) {
            report(path.objects(), bytes);
        } else if (value != null && value.getClass().isArray() && !(value instanceof byte[])) {
            report(Plain.simplify(value), bytes);
        }
    }
}
