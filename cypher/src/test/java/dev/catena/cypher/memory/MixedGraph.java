package dev.catena.cypher.memory;

import dev.catena.CatenaGraph;
import dev.catena.engine.internal.memory.MemoryPool;
import dev.catena.internal.structure.GraphAccess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** A seeded graph whose vertices, held in any form, take ten times a pool of {@link #POOL_BYTES}. */
final class MixedGraph {
    static final int POOL_BYTES = 64 << 10;
    static final int VERTICES = 14_000;
    private static final long SEED = 7;

    private MixedGraph() {}

    /** Settings are pairs of a name after {@code catena.} and a value. A directory that has the graph keeps it. */
    static CatenaGraph open(Object... settings) {
        Map<String, Object> named = new HashMap<>(Map.of("catena.query.threads", 1));
        for (int i = 0; i < settings.length; i += 2) {
            named.put("catena." + settings[i], settings[i + 1]);
        }
        CatenaGraph graph = CatenaGraph.open(new MapConfiguration(named));
        if (!graph.vertices().hasNext()) {
            load(graph);
        }
        graph.tx().commit();
        return graph;
    }

    private static void load(CatenaGraph graph) {
        Random random = new Random(SEED);
        List<Vertex> vertices = new ArrayList<>();
        for (int k = 0; k < VERTICES; k++) {
            Vertex vertex = graph.addVertex("N");
            vertex.property("k", k);
            vertex.property("r", random.nextInt(VERTICES));
            vertex.property("s", "text " + random.nextInt(VERTICES));
            if (k % 9 > 0) {
                vertex.property("m", mixed(k % 9, random.nextInt(VERTICES / 4)));
            }
            vertices.add(vertex);
        }
        vertices.forEach(from -> from.addEdge("E", vertices.get(random.nextInt(VERTICES))));
    }

    private static Object mixed(int type, int number) {
        return switch (type) {
            case 1 -> number;
            case 2 -> (long) number + VERTICES;
            case 3 -> number + 0.5;
            case 4 -> number % 2 == 0;
            case 5 -> List.of(number, "x");
            case 6 -> Map.of("n", number);
            case 7 -> LocalDate.ofEpochDay(number);
            default -> "m" + number;
        };
    }

    static MemoryPool pool(CatenaGraph graph) {
        return GraphAccess.of(graph).queryMemory();
    }

    /** Reads results one at a time, so that the pool does not count them. */
    static List<String> texts(Iterator<?> results) {
        List<String> texts = new ArrayList<>();
        while (results.hasNext()) {
            texts.add(String.valueOf(results.next()));
        }
        return texts;
    }

    /** The spill files that this process has open, where the system tells. */
    static List<String> openSpillFiles() {
        Path descriptors = Path.of("/proc/self/fd");
        return Files.isDirectory(descriptors) ? spillFilesIn(descriptors) : List.of();
    }

    static List<String> spillFilesIn(Path directory) {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(MixedGraph::target)
                    .filter(name -> name.contains("catena-spill"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String target(Path file) {
        try {
            return (Files.isSymbolicLink(file) ? Files.readSymbolicLink(file) : file).toString();
        } catch (IOException closedMeanwhile) {
            return "";
        }
    }
}
