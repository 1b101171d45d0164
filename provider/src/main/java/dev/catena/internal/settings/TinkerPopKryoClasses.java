package dev.catena.internal.settings;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.DefaultSerializers.UUIDSerializer;
import com.esotericsoftware.kryo.serializers.EnumNameSerializer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.process.traversal.DT;
import org.apache.tinkerpop.gremlin.process.traversal.GType;
import org.apache.tinkerpop.gremlin.process.traversal.Merge;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.Pick;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.SackFunctions;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.structure.Column;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;

/** TinkerPop's tokens and bulk sets, as values that Kryo stores. */
final class TinkerPopKryoClasses {
    /** Far above the ids that Kryo hands out by itself. */
    private static final int FIRST_RESERVED_ID = 1_000_000;

    /** Stored values carry their class's place in this list, so it may only grow at its end. */
    private static final List<Class<? extends Enum<?>>> TOKENS = List.of(
            T.class,
            Direction.class,
            VertexProperty.Cardinality.class,
            Column.class,
            Merge.class,
            Operator.class,
            Order.class,
            Pick.class,
            Pop.class,
            Scope.class,
            DT.class,
            GType.class,
            SackFunctions.Barrier.class);

    private TinkerPopKryoClasses() {}

    static void register(Kryo kryo) {
        int id = FIRST_RESERVED_ID;
        kryo.register(BulkSet.class, new BulkSetSerializer(), id++);
        // Gremlin's scalars that Kryo does not know by itself, for the members of a bulk set.
        kryo.register(UUID.class, new UUIDSerializer(), id++);
        kryo.register(BigInteger.class, id++);
        kryo.register(BigDecimal.class, id++);
        kryo.register(OffsetDateTime.class, id++);
        for (Class<? extends Enum<?>> token : TOKENS) {
            kryo.register(token, new EnumNameSerializer(token), id++);
        }
    }

    private static final class BulkSetSerializer extends Serializer<BulkSet<Object>> {
        @Override
        public void write(Kryo kryo, Output out, BulkSet<Object> set) {
            out.writeVarInt(set.uniqueSize(), true);
            set.asBulk().forEach((value, bulk) -> {
                kryo.writeClassAndObject(out, value);
                out.writeVarLong(bulk, true);
            });
        }

        @Override
        public BulkSet<Object> read(Kryo kryo, Input in, Class<? extends BulkSet<Object>> type) {
            BulkSet<Object> set = new BulkSet<>();
            for (int left = in.readVarInt(true); left > 0; left--) {
                set.add(kryo.readClassAndObject(in), in.readVarLong(true));
            }
            return set;
        }
    }
}
