package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.script.Bindings;
import javax.script.ScriptException;
import org.apache.tinkerpop.gremlin.groovy.jsr223.GremlinGroovyScriptEngine;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each page's examples in order. A comment after two spaces at the end of a line of code is its expected result. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The examples are for bash")
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```");
    private static final Pattern RESULT = Pattern.compile("(?m)\\S  (?://|#) (.*)$");

    /** These take a fixed port or a whole build, and are run by the install trial. */
    private static final Pattern LEFT_TO_THE_TRIAL = Pattern.compile("(mvn|bin/catena serve) .*");

    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String PROGRAM = """
            import dev.catena.*;
            import java.nio.file.*;
            import org.apache.tinkerpop.gremlin.tinkergraph.structure.*;
            class Example { public static void main(String[] arguments) throws Exception { %s } }
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "docs/hubs.md",
                "docs/search.md",
                "docs/history.md",
                "docs/from-neo4j.md",
                "docs/from-tinkerpop.md"
            })
    void examplesWork(String page) throws Exception {
        List<MatchResult> blocks =
                BLOCK.matcher(Files.readString(Path.of("..", page))).results().toList();
        assertThat(blocks).isNotEmpty();
        prepareFolder();
        GremlinGroovyScriptEngine groovy = new GremlinGroovyScriptEngine();
        try (CatenaGraph graph = CatenaGraph.open()) {
            Bindings bindings = groovy.createBindings();
            bindings.put("g", graph.traversal());
            for (MatchResult block : blocks) {
                String code = block.group(2);
                switch (block.group(1)) {
                    case "sh" -> shell(code);
                    case "java" -> java(code);
                    case "groovy" -> groovy(code, groovy, bindings);
                    case "cypher" ->
                        code.lines()
                                .filter(line -> !line.isEmpty())
                                .forEach(line -> graph.inTransaction(
                                        g -> graph.cypher(line).toList()));
                    default -> throw new AssertionError("Cannot run an example in " + block.group(1));
                }
            }
        }
    }

    private void prepareFolder() throws IOException {
        Path launcher = Files.createDirectory(folder.resolve("bin")).resolve("catena");
        Files.writeString(
                launcher,
                "#!/bin/sh\nexec '%s' -XX:TieredStopAtLevel=1 %s \"$@\"\n".formatted(JAVA, Main.class.getName()));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
    }

    private void shell(String code) throws Exception {
        String script = code.lines()
                .filter(line -> !LEFT_TO_THE_TRIAL.matcher(line).matches())
                .collect(Collectors.joining("\n"));
        run(script, "bash", "-ec", script);
    }

    private void java(String code) throws Exception {
        Files.writeString(folder.resolve("Example.java"), PROGRAM.formatted(code));
        run(code, JAVA, "-XX:TieredStopAtLevel=1", "Example.java");
    }

    private void run(String code, String... command) throws Exception {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes());
        assertThat(process.waitFor()).as(code + output).isZero();
        RESULT.matcher(code)
                .results()
                .forEach(result ->
                        assertThat(output.lines().map(String::strip)).as(code).contains(result.group(1)));
    }

    private static void groovy(String code, GremlinGroovyScriptEngine engine, Bindings bindings)
            throws ScriptException {
        for (String line : code.lines().toList()) {
            Object value = engine.eval(line, bindings);
            Object shown = value instanceof Iterator<?> results ? IteratorUtils.list(results) : value;
            Matcher result = RESULT.matcher(line);
            if (result.find()) {
                assertThat(shown).as(line).hasToString(result.group(1));
            }
        }
    }
}
