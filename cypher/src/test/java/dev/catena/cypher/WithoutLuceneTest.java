package dev.catena.cypher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Only a full-text index needs Lucene, so no other program loads it. */
class WithoutLuceneTest {
    public static void main(String[] arguments) {
        try (CatenaGraph graph = CatenaGraph.open()) {
            for (String statement : List.of(
                    "CREATE TEXT INDEX FOR (n:A) ON n.s",
                    "CREATE VECTOR INDEX v FOR (n:A) ON n.v",
                    "CREATE (:A {s: 'found', v: [1, 2]})",
                    "SHOW PROCEDURES",
                    "CALL db.index.vector.queryNodes('v', 1, [1, 1]) YIELD node MATCH (n:A) WHERE n.s CONTAINS 'oun' RETURN n.s")) {
                System.out.println(
                        graph.inTransaction(g -> graph.cypher(statement).toList()).stream()
                                .findFirst());
            }
        }
    }

    @Test
    void everythingElseWorks() throws Exception {
        List<String> all = List.of(System.getProperty("java.class.path").split(File.pathSeparator));
        List<String> kept =
                all.stream().filter(entry -> !entry.contains("lucene-")).toList();
        assertThat(kept).hasSizeLessThan(all.size());
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        String.join(File.pathSeparator, kept),
                        getClass().getName())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(child.getInputStream().readAllBytes())).contains("{n.s=found}");
        assertThat(child.waitFor()).isZero();
    }
}
