package dev.catena.storage.internal.value;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import java.lang.reflect.Array;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An array is a byte for its element class, which is a place in the list below, and a varint length. A byte array's
 * bytes follow as they are, and any other's elements as values.
 */
final class ArrayCodec {
    private static final List<Class<?>> ELEMENT_CLASSES = List.of(
            byte.class,
            boolean.class,
            char.class,
            short.class,
            int.class,
            long.class,
            float.class,
            double.class,
            String.class,
            Object.class,
            Byte.class,
            Boolean.class,
            Character.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class);

    private ArrayCodec() {}

    static boolean handles(Object value) {
        return value.getClass().isArray()
                && ELEMENT_CLASSES.contains(value.getClass().getComponentType());
    }

    static void write(ByteWriter out, Object array, Consumer<@Nullable Object> elements) {
        int length = Array.getLength(array);
        ValueCodec.checkSize(length);
        out.writeByte(ELEMENT_CLASSES.indexOf(array.getClass().getComponentType()));
        out.writeVarint(length);
        if (array instanceof byte[] bytes) {
            out.write(bytes);
            return;
        }
        for (int i = 0; i < length; i++) {
            elements.accept(Array.get(array, i));
        }
    }

    static Object read(ByteReader in, ValueCodec elements) {
        Class<?> elementClass = ELEMENT_CLASSES.get(in.readByte());
        int length = in.readCount();
        if (elementClass == byte.class) {
            return in.read(length);
        }
        Object array = Array.newInstance(elementClass, length);
        for (int i = 0; i < length; i++) {
            Array.set(array, i, elements.read(in));
        }
        return array;
    }
}
