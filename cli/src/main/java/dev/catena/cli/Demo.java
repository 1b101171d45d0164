package dev.catena.cli;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.internal.index.IndexSpec;
import dev.catena.internal.index.Indexes;
import dev.catena.storage.internal.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoMapper;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoReader;
import org.apache.tinkerpop.gremlin.structure.util.Attachable;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.apache.tinkerpop.shaded.kryo.serializers.JavaSerializer;

/** The air-routes graph, as TinkerPop ships it inside the tinkergraph-gremlin jar. */
final class Demo {
    static final String QUERY = "g.V().has('airport','code','FRA').out('route').count()";

    private static final String AIRPORT = "airport";

    private Demo() {}

    /** Loads it in one transaction, unless an earlier run has. */
    static void load(CatenaGraph graph, Streams streams) {
        try {
            if (graph.traversal().V().hasLabel(AIRPORT).has("code", "FRA").hasNext()) {
                return;
            } else if (graph.vertices().hasNext()) {
                throw new CommandException(Exit.STORE, "--demo loads only into an empty store, and this one has data");
            }
            streams.note("Loading the air-routes graph");
            Indexes.of(graph).ensure(new IndexSpec(null, Kind.VERTEX, AIRPORT, List.of("code"), true, false));
            read(graph);
            graph.tx().commit();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            graph.tx().rollback();
        }
    }

    private static void read(CatenaGraph graph) throws IOException {
        // Gryo's own serializer for this class needs --add-opens as soon as it is made. The file holds none.
        GryoMapper mapper = GryoMapper.build()
                .addCustom(AtomicLong.class, new JavaSerializer())
                .create();
        try (InputStream file = Objects.requireNonNull(TinkerFactory.class.getResourceAsStream("air-routes.kryo"))) {
            GryoReader reader = GryoReader.build().mapper(mapper).create();
            copy(IteratorUtils.list(reader.readVertices(file, Attachable::get, Attachable::get, Direction.OUT)), graph);
        }
    }

    private static void copy(List<Vertex> stars, CatenaGraph graph) {
        Map<Object, Vertex> copies = new HashMap<>();
        for (Vertex star : stars) {
            Vertex copy = graph.addVertex(T.id, numberOf(star), T.label, star.label());
            copyProperties(star, copy);
            copies.put(star.id(), copy);
        }
        for (Vertex star : stars) {
            Vertex start = Objects.requireNonNull(copies.get(star.id()));
            star.edges(Direction.OUT).forEachRemaining(edge -> {
                Edge copy =
                        start.addEdge(edge.label(), copies.get(edge.inVertex().id()), T.id, numberOf(edge));
                copyProperties(edge, copy);
            });
        }
    }

    private static void copyProperties(Element from, Element to) {
        from.properties().forEachRemaining(property -> to.property(property.key(), property.value()));
    }

    /** The file spells ids as text. TinkerFactory and an import of the same graph give numbers, as in g.V(52). */
    private static long numberOf(Element element) {
        return Long.parseLong(element.id().toString());
    }
}
