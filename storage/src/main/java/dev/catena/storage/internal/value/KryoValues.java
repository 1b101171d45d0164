package dev.catena.storage.internal.value;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Function;

/** Values of the user's own classes. Registration is required, so stored bytes can name no other class. */
final class KryoValues {
    private static final int POOLED = 16;

    // Not Kryo's own pool, which the older Kryo on Spark's class path lacks.
    private final Queue<Kryo> idle = new ArrayBlockingQueue<>(POOLED);
    private final Consumer<Kryo> registrations;

    KryoValues(Consumer<Kryo> registrations) {
        this.registrations = registrations;
    }

    private Kryo create() {
        Kryo kryo = new Kryo();
        kryo.setRegistrationRequired(true);
        kryo.setMaxDepth(ValueCodec.MAX_DEPTH);
        registrations.accept(kryo);
        return kryo;
    }

    boolean handles(Object value) {
        Class<?> type = value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
        // The JDK's own collections keep their plain encoding even if registered, which they are for use in fields.
        boolean plain = type.getName().startsWith("java.util.")
                && (value instanceof List<?> || value instanceof Set<?> || value instanceof Map<?, ?>);
        return !plain && with(kryo -> kryo.getClassResolver().getRegistration(type) != null);
    }

    byte[] encode(Object value) {
        try (Output out = new Output(64, ValueCodec.MAX_VALUE_BYTES)) {
            return with(kryo -> {
                kryo.writeClassAndObject(out, value);
                return out.toBytes();
            });
        } catch (KryoException e) {
            throw new IllegalArgumentException("Kryo cannot store this " + value.getClass() + ": " + e.getMessage(), e);
        }
    }

    Object decode(byte[] bytes) {
        try (Input in = new Input(bytes)) {
            return with(kryo -> kryo.readClassAndObject(in));
        } catch (KryoException e) {
            throw new IllegalStateException(
                    "A stored value does not fit the store's Kryo registrations: " + e.getMessage(), e);
        }
    }

    private <T> T with(Function<Kryo, T> work) {
        Kryo kryo = Objects.requireNonNullElseGet(idle.poll(), this::create);
        try {
            return work.apply(kryo);
        } finally {
            idle.offer(kryo);
        }
    }
}
