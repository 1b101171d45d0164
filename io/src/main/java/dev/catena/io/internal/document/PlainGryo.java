package dev.catena.io.internal.document;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.util.Collection;
import java.util.Date;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoClassResolverV3;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoVersion;
import org.apache.tinkerpop.gremlin.structure.io.gryo.VertexTerminator;
import org.apache.tinkerpop.shaded.kryo.Kryo;
import org.apache.tinkerpop.shaded.kryo.KryoException;
import org.apache.tinkerpop.shaded.kryo.ReferenceResolver;
import org.apache.tinkerpop.shaded.kryo.Registration;
import org.apache.tinkerpop.shaded.kryo.io.Input;

/**
 * Gryo for plain values only. The types that use Java serialization, name a class or look up a host are never
 * registered, and no class can be asked for by name.
 *
 * <p>It needs none of the {@code --add-opens} that the whole of Gryo does.
 */
public final class PlainGryo {
    private static final Set<Class<?>> SCALARS = Set.of(
            BigInteger.class,
            BigDecimal.class,
            Date.class,
            Timestamp.class,
            UUID.class,
            ByteBuffer.class,
            VertexTerminator.class);

    private PlainGryo() {}

    public static Kryo create(ReferenceResolver references) {
        Kryo kryo = new Kryo(new ClosedResolver(), references);
        kryo.setRegistrationRequired(true);
        GryoVersion.V3_0.getRegistrations().stream()
                .filter(registration -> isPlain(registration.getTargetClass()))
                .forEach(registration -> registration.registerWith(kryo));
        return kryo;
    }

    private static boolean isPlain(Class<?> type) {
        boolean container = Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
        return SCALARS.contains(type)
                || type.isEnum()
                || (type.isArray() && type != Class[].class)
                || type.getPackageName().equals("java.time")
                || (container && type.getName().startsWith("java.util."));
    }

    private static final class ClosedResolver extends GryoClassResolverV3 {
        @Override
        protected Registration readName(Input input) {
            throw new KryoException("it asks for a class by name");
        }
    }
}
