package dev.catena;

import static org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality.list;
import static org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality.set;
import static org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality.single;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import dev.catena.storage.ElementRemovedException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.MonthDay;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.structure.Column;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.junit.jupiter.api.Test;

public class PropertiesTest extends GraphFixture {
    public record Point(int x, int y) {}

    public static final class Registrar implements Consumer<Kryo> {
        @Override
        public void accept(Kryo kryo) {
            kryo.register(Point.class, 100);
        }
    }

    private static List<Object> graphBinaryValues() {
        ZonedDateTime time = ZonedDateTime.parse("2024-02-29T12:30:45.123456789+01:00[Europe/Oslo]");
        BulkSet<Object> bulk = new BulkSet<>();
        bulk.add("twice", 2);
        bulk.add(new UUID(3, 4), 1);
        return List.of(
                true,
                (byte) 1,
                (short) 2,
                3,
                4L,
                5.5f,
                -0.0,
                'c',
                "text \uD83D\uDD17",
                new BigInteger("-123456789012345678901234567890"),
                new BigDecimal("1.500"),
                new UUID(1, 2),
                String.class,
                ByteBuffer.wrap(new byte[] {1, 2}),
                InetAddress.getLoopbackAddress(),
                new Date(5),
                new Timestamp(6),
                Duration.ofNanos(7),
                Period.of(1, 2, 3),
                Instant.ofEpochSecond(8, 9),
                time,
                time.toOffsetDateTime(),
                time.toLocalDateTime(),
                time.toLocalDate(),
                time.toLocalTime(),
                time.toOffsetDateTime().toOffsetTime(),
                time.getOffset(),
                MonthDay.from(time),
                Year.from(time),
                YearMonth.from(time),
                T.id,
                Direction.OUT,
                single,
                Order.desc,
                Operator.sum,
                Column.keys,
                bulk);
    }

    @Test
    void everyTypeComesBackAsItWasStored() {
        List<Object> values = graphBinaryValues();
        Vertex vertex = graph.addVertex();
        for (Object value : values) {
            vertex.property(list, "value", value, "meta", value);
            vertex.addEdge("self", vertex, "value", value);
        }
        Object nested = Map.of(T.label, List.of(values, Set.of(1, 2L)), 5, Map.of());
        graph.variables().set("nested", nested);
        reopen(Map.of());

        List<Object> read = g.V().values("value").toList();
        assertThat(read).isEqualTo(values);
        assertThat(read.stream().map(Object::getClass).toList())
                .isEqualTo(values.stream().map(Object::getClass).toList());
        assertThat(g.V().properties("value").values("meta").toList()).isEqualTo(values);
        assertThat(g.E().values("value").toList()).containsExactlyInAnyOrderElementsOf(values);
        assertThat(graph.variables().get("nested")).contains(nested);
    }

    @Test
    void otherClassesMustBeRegistered() {
        assertThatThrownBy(() -> graph.addVertex("at", new Point(1, 2)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("Point");

        Map<String, String> registered = Map.of("catena.kryo.registrar", Registrar.class.getName());
        reopen(registered);
        graph.addVertex("at", new Point(1, 2));
        reopen(registered);
        assertThat(g.V().values("at").toList()).containsExactly(new Point(1, 2));
    }

    @Test
    void cardinalityDecidesWhatASecondValueDoes() {
        Vertex vertex = graph.addVertex("key", 1, "key", 1);
        vertex.property(set, "key", 1, "seen", true);
        vertex.property(set, "key", 2);
        assertThat(g.V().values("key").toList()).containsExactly(1, 1, 2);
        assertThat(g.V().properties("key").has("seen").value().toList()).containsExactly(1);
        assertThatThrownBy(() -> vertex.value("key")).hasMessageContaining("Multiple properties");

        vertex.property("key", 3);
        assertThat(g.V().values("key").toList()).containsExactly(3);
        reopen(Map.of("catena.property.cardinality", "list"));
        assertThat(g.V().property("key", 3).values("key").toList()).containsExactly(3, 3);
    }

    @Test
    void aRefusedValueLeavesTheOldOne() {
        Vertex vertex = graph.addVertex("key", 1);
        assertThatThrownBy(() -> vertex.property("key", new Object())).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> vertex.property(single, "key", 2, "meta", new Object()))
                .isInstanceOf(IllegalArgumentException.class);

        assertThat(vertex.<Integer>value("key")).isEqualTo(1);
    }

    @Test
    void aReplacedValueCannotTouchItsSuccessor() {
        Vertex vertex = graph.addVertex();
        VertexProperty<Integer> old = vertex.property("key", 1);
        vertex.property("key", 2);
        old.remove();

        assertThat(vertex.<Integer>value("key")).isEqualTo(2);
        assertThatThrownBy(() -> old.property("meta", 1)).isInstanceOf(ElementRemovedException.class);
    }

    @Test
    void nullRemovesUnlessItIsAllowed() {
        g.addV()
                .property("key", 1)
                .as("v")
                .addE("self")
                .to("v")
                .property("key", 1)
                .iterate();
        g.V().property("key", null).outE().property("key", null).iterate();
        assertThat(g.V().union(__.identity(), __.outE()).properties().toList()).isEmpty();

        reopen(Map.of("catena.property.nulls", true));
        g.V().property("key", null).outE().property("key", null).iterate();
        commit();
        assertThat(g.V().union(__.identity(), __.outE()).values("key").toList()).containsExactly(null, null);
        assertThat(g.E().next().property("key")).isEqualTo(g.E().next().property("key"));
    }
}
