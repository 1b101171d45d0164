package dev.catena.exhaustion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import java.nio.file.Path;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A static initialiser that meets a full heap fails for good, so none may be left for the first commit to run. */
class FirstUseTest {
    private static final String OPENED = "The graph is open";

    public static void main(String[] arguments) {
        try (CatenaGraph graph = CatenaGraph.open(Path.of(arguments[0]))) {
            System.out.println(OPENED);
            Vertex vertex = graph.addVertex("text", "x".repeat(5000), "number", 1);
            vertex.addEdge("to", graph.addVertex(T.id, "supplied"));
            graph.tx().commit();
            graph.addVertex();
            graph.tx().rollback();
            vertex.remove();
            graph.tx().commit();
        }
    }

    @Test
    void writesCommitsRollbacksAndCheckpointsInitialiseNoClass(@TempDir Path folder) throws Exception {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-Xlog:class+init=info",
                        "-cp",
                        System.getProperty("java.class.path"),
                        FirstUseTest.class.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .start();
        List<String> afterOpening = child.inputReader()
                .lines()
                .dropWhile(line -> !line.contains(OPENED))
                .filter(line -> line.contains("Initializing '"))
                .toList();
        assertThat(child.waitFor()).isZero();
        assertThat(afterOpening).isNotEmpty();
        assertThat(afterOpening.stream()
                        .filter(line -> !line.contains("(no method)") && !line.contains("$$Lambda"))
                        .filter(line -> line.matches(".*'(dev/catena|it/unimi|org/apache)/.*")))
                .as("classes that ClassPreloader lacks")
                .isEmpty();
    }
}
