package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The published figures of three public data sets, which are not part of this repository. */
class PublicDataTest extends CommandTestBase {
    private static final Path DATA = Path.of("../../shared/data");

    @BeforeEach
    void needsTheData() {
        assumeTrue(
                Files.isDirectory(DATA),
                "The public data sets are not in " + DATA.toAbsolutePath().normalize());
    }

    @Test
    void airRoutes() {
        onStore(
                        "import",
                        DATA + "/air-routes/air-routes-latest-edges.csv",
                        DATA + "/air-routes/air-routes-latest-nodes.csv")
                .succeeded();
        assertThat(json("""
                g.V().count(); g.E().count(); g.V().hasLabel('airport').count(); g.E().hasLabel('route').count();
                g.V().has('code', 'FRA').union(out('route').count(), in('route').count());
                g.V().has('code', 'CDG').union(out('route').count(), in('route').count()); g.E().values('dist').max()
                """)).isEqualTo("[3749,57645,3504,50637,310,310,293,294,9526]");
        assertThat(json("""
                MATCH (v) RETURN count(v) AS n; MATCH (:airport {code: 'CDG'})<-[:route]-() RETURN count(*) AS n;
                MATCH (a)-[r:route]->(b) RETURN a.code + b.code AS n ORDER BY r.dist DESC, n DESC LIMIT 1
                """)).isEqualTo("[{\"n\":3749},{\"n\":294},{\"n\":\"SINJFK\"}]");
    }

    @Test
    void smallAirRoutes() {
        assertThat(onStore("import", DATA + "/air-routes/air-routes-small-latest.graphml")
                        .succeeded()
                        .out())
                .contains("47 vertices and 1390 edges");
    }

    @Test
    void movies() {
        assertThat(onStore("import", DATA + "/movies/movies.cypher").succeeded().out())
                .contains("169 vertices and 250 edges")
                .containsPattern("Movie +\\| +38")
                .containsPattern("ACTED_IN \\| +172");
    }

    @Test
    void lsqbAsNeo4jAdminIsGivenIt() throws IOException {
        List<String> arguments = new ArrayList<>(List.of("--id-type=INTEGER", "--delimiter", "|"));
        try (Stream<Path> files = Files.list(DATA.resolve("lsqb"))) {
            files.filter(file -> file.toString().endsWith(".csv")).forEach(file -> {
                String[] words = file.getFileName().toString().split("[_.]");
                String message = List.of("Post", "Comment").contains(words[0]) ? "Message:" : "";
                arguments.add(
                        words.length == 2
                                ? "--nodes=" + message + words[0] + "=" + file
                                : "--relationships=" + words[1].toUpperCase(Locale.ROOT) + "=" + file);
            });
        }
        assertThat(onStore("import", arguments.toArray(String[]::new))
                        .succeeded()
                        .out())
                .contains("31524 vertices and 49680 edges", "Message");
        assertThat(
                        json(
                                "MATCH (:Person {id: 19791209299968})-[:KNOWS]->(:Person {id: 24189255811081}) RETURN count(*) AS n"))
                .isEqualTo("[{\"n\":1}]");
    }

    @Test
    void lsqbAsADirectory() {
        assertThat(onStore("import", DATA + "/lsqb").succeeded().out())
                .contains("31524 vertices and 49680 edges", "hasCreator", "TagClass");
    }
}
