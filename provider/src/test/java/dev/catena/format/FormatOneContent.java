package dev.catena.format;

import com.esotericsoftware.kryo.Kryo;
import dev.catena.CatenaGraph;
import dev.catena.storage.CalendarDuration;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;

/**
 * What the saved store of format 1 holds, and how it was made: written, compacted, written to again, and copied while
 * its last commits were only in the log. Neither the store nor this content may change.
 */
public final class FormatOneContent {
    static final int SPOKES = 60;
    static final UUID UNIQUE_ID = new UUID(1, -2);

    /** A user's own class. */
    public record Point(int x, int y) {}

    /** Its registration. */
    public static final class Registrar implements Consumer<Kryo> {
        @Override
        public void accept(Kryo kryo) {
            kryo.register(Point.class, 100);
        }
    }

    private FormatOneContent() {}

    /** Saves a store: the arguments are a scratch directory and the target. */
    public static void main(String[] arguments) throws IOException {
        SavedStores.save(
                arguments,
                FormatOneContent::open,
                FormatOneContent::writeFirst,
                FormatOneContent::writeSecond,
                FormatOneContent::writeLast);
    }

    /** @param store null for memory */
    static CatenaGraph open(Path store) {
        Map<String, Object> settings = new TreeMap<>(Map.of(
                "catena.property.nulls",
                true,
                "catena.checkpoint.bytes",
                "64k",
                "catena.kryo.registrar",
                Registrar.class.getName()));
        if (store != null) {
            settings.put("catena.directory", store.toString());
        }
        return CatenaGraph.open(new MapConfiguration(settings));
    }

    static List<Object> values() throws IOException {
        List<Object> values =
                new ArrayList<>(Arrays.asList(null, false, true, (byte) -3, (short) 300, -70_000, 1L << 60));
        values.addAll(
                List.of(1.5f, -2.25, "naïve 日本 \uD83D\uDE00", "lone \uD800", "long ".repeat(60), 'c', String.class));
        values.addAll(List.of(BigInteger.TEN.pow(30), new BigDecimal("12.340"), UNIQUE_ID));
        values.addAll(List.of(ByteBuffer.wrap(new byte[] {1, 2}), InetAddress.getByAddress(new byte[] {127, 0, 0, 1})));
        values.addAll(List.of(List.of(1, "two", List.of(3L)), new LinkedHashSet<>(List.of(2, 1)), Map.of("k", 1.0)));
        values.addAll(List.of(new byte[] {-1}, new boolean[] {true}, new char[] {'x'}, new short[] {2}, new int[] {3}));
        values.addAll(List.of(new long[] {4}, new float[] {5}, new double[] {6}, new String[] {"s"}, new Object[] {7}));
        values.addAll(List.of(new Byte[] {1}, new Boolean[] {false}, new Character[] {'y'}, new Short[] {2}));
        values.addAll(List.of(new Integer[] {3}, new Long[] {4L}, new Float[] {5f}, new Double[] {6d}));
        BulkSet<Object> bulked = new BulkSet<>();
        bulked.add("twice", 2);
        values.addAll(List.of(new Point(3, 4), T.id, Direction.IN, bulked));
        ZonedDateTime moment = ZonedDateTime.parse("2020-02-29T13:14:15.123456789+01:00[Europe/Paris]");
        values.addAll(List.of(Date.from(moment.toInstant()), Timestamp.from(moment.toInstant()), Instant.from(moment)));
        values.addAll(List.of(LocalDate.from(moment), LocalTime.from(moment), LocalDateTime.from(moment)));
        values.addAll(List.of(OffsetTime.from(moment), OffsetDateTime.from(moment), moment, ZoneId.from(moment)));
        values.addAll(List.of(Year.from(moment), YearMonth.from(moment), MonthDay.from(moment)));
        values.addAll(List.of(Duration.ofSeconds(-5, 6), Period.of(1, 2, 3), new CalendarDuration(1, 2, 3, 4)));
        return values;
    }

    static void writeFirst(CatenaGraph graph) throws IOException {
        Vertex doomed = graph.addVertex("name", "removed before compaction");
        Vertex hub = graph.addVertex(T.label, "User::Hub", "name", "hub");
        for (int i = 0; i < SPOKES; i++) {
            Vertex user = graph.addVertex(T.label, "User", "name", "user" + i, "city", "c" + i % 3, "age", i);
            user.addEdge("FOLLOWS", hub, "since", 1000 - i);
        }
        hub.addEdge("LIKES", hub, "serial", 1);
        doomed.addEdge("LIKES", hub);
        List<Object> values = values();
        for (int i = 0; i < values.size(); i++) {
            Vertex holder = graph.addVertex(T.label, "Value", "name", "value" + i, "value", values.get(i));
            holder.addEdge("HOLDS", hub, "value", values.get(i));
        }
        index(graph, Map.of("name", "unique", "label", "User", "key", "name", "unique", true));
        index(graph, Map.of("name", "composite", "label", "User", "keys", List.of("city", "age")));
        index(graph, Map.of("name", "values", "label", "Value", "key", "value"));
        index(graph, Map.of("name", "edges", "edgeLabel", "LIKES", "key", "serial"));
        index(graph, Map.of("name", "perVertex", "edgeLabel", "FOLLOWS", "key", "since", "perVertex", true));
        index(graph, Map.of("name", "dropped", "label", "User", "key", "age"));
        doomed.remove();
        graph.tx().commit();
    }

    static void writeSecond(CatenaGraph graph) {
        Vertex text = graph.addVertex(T.id, "text id", "name", "text", "pages", "three pages ".repeat(800));
        Vertex number = graph.addVertex(T.id, 9_000_000L, "name", "number");
        graph.addVertex(T.id, UNIQUE_ID, "name", "uuid");
        text.addEdge("LIKES", number, T.id, "edge id", "serial", 2, "note", "too long to lie in the record");
        number.property(Cardinality.list, "alias", "one", "from", 2001);
        number.property(Cardinality.list, "alias", "two", T.id, "value id");
        graph.variables().set("kept", List.of(1, 2));
        graph.tx().commit();
        graph.traversal().V().has("name", "user0").drop().iterate();
        graph.tx().commit();
    }

    static void writeLast(CatenaGraph graph) {
        GraphTraversalSource g = graph.traversal();
        Vertex late = graph.addVertex(T.label, "User::Late", "name", "late");
        late.addEdge("FOLLOWS", g.V().has("name", "hub").next(), "since", 2000);
        graph.tx().commit();
        g.V().has("name", "user1")
                .property("age", 99)
                .outE()
                .property("since", 5)
                .iterate();
        g.V().has("name", "user2").outE().drop().iterate();
        g.V().has("name", "user3").drop().iterate();
        g.call("catena.index.drop", Map.of("name", "dropped")).iterate();
        graph.variables().set("logged", "yes");
        index(graph, Map.of("name", "logged", "label", "User", "key", "city"));
    }

    private static void index(CatenaGraph graph, Map<String, Object> options) {
        graph.traversal().call("catena.index.create", options).iterate();
        graph.tx().commit();
    }
}
