package dev.catena.internal.settings;

import com.esotericsoftware.kryo.Kryo;
import java.util.function.Consumer;
import org.apache.commons.lang3.ClassUtils;

/** The value classes that storage does not know: TinkerPop's tokens and bulk sets, and the user's own. */
final class KryoRegistrations {
    private KryoRegistrations() {}

    /** @param registrarClass the name of the user's {@code Consumer<Kryo>}, or empty */
    static Consumer<Kryo> with(String registrarClass) {
        // A lambda, so that the class loads only when used: beside Spark, an older Kryo is on the class path.
        Consumer<Kryo> builtIn = kryo -> TinkerPopKryoClasses.register(kryo);
        return registrarClass.isEmpty() ? builtIn : builtIn.andThen(load(registrarClass));
    }

    @SuppressWarnings("unchecked") // The trial registration finds a consumer of anything else.
    private static Consumer<Kryo> load(String className) {
        try {
            Consumer<Kryo> registrar = (Consumer<Kryo>) ClassUtils.getClass(className)
                    .asSubclass(Consumer.class)
                    .getConstructor()
                    .newInstance();
            registrar.accept(new Kryo());
            return registrar;
        } catch (ReflectiveOperationException | ClassCastException e) {
            throw new IllegalArgumentException(
                    Settings.KRYO_REGISTRAR.name() + " must name a public Consumer<Kryo> with a public constructor"
                            + " that takes nothing, which " + className + " is not: " + e,
                    e);
        }
    }
}
