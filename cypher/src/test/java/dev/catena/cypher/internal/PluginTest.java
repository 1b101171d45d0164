package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.cypher.internal.run.RunOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plugins, compiled and loaded from jars. The first is the manual's example. */
class PluginTest {
    private static final String TRIALS = """
        package example;
        import dev.catena.cypher.plugin.*;
        import java.util.*;
        import java.util.stream.*;
        public class Trials implements Plugin {
            public void register(Registry r) {
                r.procedure("t.sneak()", Mode.READ, c -> { c.graph().addVertex(); return Stream.empty(); });
                r.procedure("t.half()", Mode.WRITE, c -> { c.graph().addVertex(); throw new IllegalStateException("half"); });
                r.procedure("t.endless() :: (i :: INTEGER)", Mode.READ, c -> Stream.generate(() -> Map.of("i", 1)));
                r.procedure("t.misnamed() :: (i :: INTEGER)", Mode.PURE, c -> Stream.of(Map.of("j", 1)));
                r.function("t.mistyped() :: INTEGER", Mode.PURE, c -> "one");
                r.function("t.hog() :: ANY", Mode.PURE, c -> { c.reserve(1L << 40); return 1; });
                if (System.getProperty("trial.signature") != null) {
                    r.function(System.getProperty("trial.signature"), Mode.PURE, c -> 1);
                }
            }
        }""";

    @TempDir
    static Path work;

    private static Path plugins;

    @BeforeAll
    static void pack() throws IOException {
        String manual = Files.readString(Path.of("..", "docs", "procedures.md"));
        int start = manual.indexOf("package example;");
        Path example = Files.writeString(
                work.resolve("Greetings.java"), manual.substring(start, manual.indexOf("```", start)));
        Path trials = Files.writeString(work.resolve("Trials.java"), TRIALS);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                "-d",
                                work.toString(),
                                example.toString(),
                                trials.toString()))
                .isZero();
        plugins = Files.createDirectory(work.resolve("plugins"));
        jar(plugins.resolve("greetings.jar"), "Greetings", "example.Greetings");
        jar(plugins.resolve("trials.jar"), "Trials", "example.Trials");
    }

    private static void jar(Path file, String className, String listed) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file))) {
            jar.putNextEntry(new JarEntry("example/" + className + ".class"));
            Files.copy(work.resolve("example").resolve(className + ".class"), jar);
            jar.putNextEntry(new JarEntry("META-INF/services/dev.catena.cypher.plugin.Plugin"));
            jar.write(listed.getBytes(StandardCharsets.UTF_8));
        }
    }

    private static TestGraph open(Path folder) {
        return new TestGraph(Map.of("catena.plugins", folder.toString()));
    }

    @Test
    void theExampleServesBothLanguages() {
        try (TestGraph db = open(plugins).load("CREATE (:Place)");
                TestGraph without = new TestGraph()) {
            assertThat(
                            db.text(
                                    "RETURN example.greet('Ada'), Example.GREET('Ada', 'Hi'), example.greet(null), example.greet('Bo', null)"))
                    .isEqualTo("Hello, Ada | Hi, Ada | null | Hello, Bo");
            assertThat(db.text("MATCH (p:Place) CALL example.visit(p) YIELD visits RETURN visits"))
                    .isEqualTo("1");
            assertThat(db.graph
                            .traversal()
                            .V()
                            .hasLabel("Place")
                            .call("example.visit")
                            .with("times", 2)
                            .toList())
                    .containsExactly(Map.of("visits", 3L));
            assertThat(
                            db.text(
                                    "SHOW PROCEDURES YIELD name, mode, signature WHERE name = 'example.visit' RETURN mode, signature"))
                    .isEqualTo("WRITE | example.visit(place :: NODE, times = 1 :: INTEGER) :: (visits :: INTEGER)");
            assertThatThrownBy(() -> db.text("RETURN example.greet(1)")).hasMessageContaining("expected STRING");
            assertThatThrownBy(() -> db.graph.traversal().call("example.visit").next())
                    .hasMessageContaining("needs the option place");
            assertThatThrownBy(() -> without.text("RETURN example.greet('Ada')"))
                    .hasMessageContaining("Unknown function");
        }
    }

    @Test
    void theCommandReadsTheFolderInItsHome() {
        System.setProperty("catena.home", work.toString());
        try (TestGraph db = new TestGraph()) {
            assertThat(db.text("RETURN example.greet('Ada')")).isEqualTo("Hello, Ada");
        } finally {
            System.clearProperty("catena.home");
        }
    }

    @Test
    void aCallIsHeldToItsModeItsSignatureAndTheLimits() {
        try (TestGraph db = open(plugins).load("CREATE (:Place)")) {
            assertThatThrownBy(() -> db.rows(
                            "CALL t.half()", Map.of(), RunOptions.embedded().withReadOnly(true)))
                    .hasMessageContaining("may only read");
            assertThatThrownBy(() -> db.graph
                            .traversal()
                            .withStrategies(ReadOnlyStrategy.instance())
                            .V()
                            .call("example.visit")
                            .next())
                    .hasMessageContaining("read only");
            Map.of(
                            "CALL t.sneak()",
                            "ReadOnlyException",
                            "CALL t.half()",
                            "IllegalStateException: half",
                            "CALL t.misnamed()",
                            "the columns [j]",
                            "RETURN t.mistyped()",
                            "expected INTEGER",
                            "RETURN t.hog()",
                            "catena.query.bytes")
                    .forEach((query, message) -> {
                        assertThatThrownBy(() -> db.text(query)).as(query).hasMessageContaining(message);
                        assertThat(db.text("MATCH (n) RETURN count(n)")).isEqualTo("1");
                    });
            assertThat(db.text("CALL t.endless() YIELD i RETURN i LIMIT 2")).isEqualTo("1; 1");
            assertThatThrownBy(() -> db.rows(
                            "CALL t.endless() YIELD i RETURN sum(i)",
                            Map.of(),
                            RunOptions.embedded().withTimeout(Duration.ofMillis(30))))
                    .hasMessageContaining("time-out");
            assertThat(db.text("CREATE (n) RETURN count(n)")).isEqualTo("1");
        }
    }

    @Test
    void aBrokenFolderKeepsTheGraphFromOpening(@TempDir Path folder) throws IOException {
        assertThatThrownBy(() -> open(folder.resolve("none")))
                .hasMessageContaining("Cannot read plugins from " + folder.resolve("none"));
        Path jar = Files.writeString(folder.resolve("a.jar"), "not a jar");
        assertThatThrownBy(() -> open(folder)).hasMessageContaining("Cannot read plugins from " + jar);
        jar(jar, "Greetings", "example.Missing");
        assertThatThrownBy(() -> open(folder)).hasMessageContainingAll(folder.toString(), "example.Missing not found");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        example.GREET() :: ANY | belongs to example.Greetings
        apoc.version() :: ANY | belongs to dev.catena
        duration.between() :: ANY | belongs to Catena
        db.mine() :: ANY | belongs to Catena
        bare() :: ANY | expected namespace.name
        t.f() | expected the type of the result
        t.f(a) :: ANY | expected name :: TYPE
        t.f(a :: TEXT) :: ANY | there is no type TEXT
        t.f(a = 1 :: STRING) :: ANY | expected STRING
        t.f(a = 1 :: ANY, b :: ANY) :: ANY | `b` needs a default
        t.f(a :: ANY, a :: ANY) :: ANY | `a` stands twice
        """)
    void aWrongSignatureOrATakenNameIsReported(String signature, String message) {
        System.setProperty("trial.signature", signature);
        try {
            assertThatThrownBy(() -> open(plugins))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContainingAll("example.Trials", message);
        } finally {
            System.clearProperty("trial.signature");
        }
    }
}
