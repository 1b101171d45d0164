package dev.catena.cypher.tck;

import io.cucumber.gherkin.GherkinParser;
import io.cucumber.messages.types.Envelope;
import io.cucumber.messages.types.Pickle;
import io.cucumber.messages.types.PickleStep;
import io.cucumber.messages.types.PickleStepArgument;
import io.cucumber.messages.types.PickleTableCell;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One scenario of the openCypher TCK; an outline gives one for each of its examples. */
public record Scenario(String name, List<Step> steps) {
    /** A line of a scenario, with the block of text or the table under it. */
    public record Step(String text, String block, List<List<String>> table) {}

    private static final class Kit {
        static final FileSystem JAR = openJar();
        static final List<Scenario> ALL = readAll();
    }

    /** All of them, from the TCK's jar. */
    public static List<Scenario> all() {
        return Kit.ALL;
    }

    static String graphScript(String graph) {
        return read(Kit.JAR.getPath("graphs", graph, graph + ".cypher"));
    }

    static List<Scenario> parse(String source, String feature) {
        GherkinParser parser = GherkinParser.builder()
                .includeSource(false)
                .includeGherkinDocument(false)
                .build();
        Map<String, Integer> examplesSeen = new HashMap<>();
        List<Scenario> scenarios = new ArrayList<>();
        for (Envelope message :
                parser.parse(source, feature.getBytes(StandardCharsets.UTF_8)).toList()) {
            Pickle pickle =
                    message.getPickle().orElseThrow(() -> new IllegalArgumentException(source + ": " + message));
            List<String> origin = pickle.getAstNodeIds();
            String example = origin.size() > 1 ? " #" + examplesSeen.merge(origin.get(0), 1, Integer::sum) : "";
            scenarios.add(new Scenario(
                    source + " " + pickle.getName() + example,
                    pickle.getSteps().stream().map(Scenario::step).toList()));
        }
        return scenarios;
    }

    /** The statements that it tests, without those that set it up. */
    public List<String> queries() {
        return steps.stream()
                .filter(step -> step.text().startsWith("executing"))
                .map(Step::block)
                .toList();
    }

    private static Step step(PickleStep step) {
        Optional<PickleStepArgument> argument = step.getArgument();
        return new Step(
                step.getText().strip(),
                argument.flatMap(PickleStepArgument::getDocString)
                        .map(block -> block.getContent())
                        .orElse(""),
                argument.flatMap(PickleStepArgument::getDataTable).stream()
                        .flatMap(table -> table.getRows().stream())
                        .map(row -> row.getCells().stream()
                                .map(PickleTableCell::getValue)
                                .toList())
                        .toList());
    }

    private static FileSystem openJar() {
        try {
            return FileSystems.newFileSystem(
                    Scenario.class.getResource("/features/clauses").toURI(), Map.of());
        } catch (IOException | java.net.URISyntaxException unreadable) {
            throw new IllegalStateException("Cannot open the TCK's jar", unreadable);
        }
    }

    private static List<Scenario> readAll() {
        Path root = Kit.JAR.getPath("features");
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(file -> file.toString().endsWith(".feature"))
                    .sorted()
                    .flatMap(file ->
                            parse(root.relativize(file).toString().replace(".feature", ""), read(file)).stream())
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
