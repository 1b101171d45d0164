package dev.catena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Streams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command in this process, on a store in a temporary folder. */
abstract class CommandTestBase {
    record Outcome(int exit, String out, String err) {
        Outcome succeeded() {
            assertThat(exit).as(err).isZero();
            return this;
        }

        void failed(Exit expected, String... words) {
            assertThat(exit).as(err).isEqualTo(expected.code());
            assertThat(err).contains(words).doesNotContain("\tat ", "Exception");
        }
    }

    @TempDir
    Path folder;

    String store = "store";
    boolean terminal;

    Outcome run(String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        int exit = Main.run(new Streams(InputStream.nullInputStream(), out, new PrintWriter(err), terminal), arguments);
        return new Outcome(exit, out.toString(UTF_8), err.toString());
    }

    Outcome onStore(String command, String... arguments) {
        List<String> all = new ArrayList<>(List.of(command, "--db", path(store), "--set", "commit.sync=false"));
        all.addAll(List.of(arguments));
        return run(all.toArray(String[]::new));
    }

    String json(String query) {
        return onStore("query", "--format", "json", query).succeeded().out().strip();
    }

    String path(String name) {
        return folder.resolve(name).toString();
    }

    String file(String name, String text) {
        return file(name, text.getBytes(UTF_8));
    }

    String file(String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    CatenaGraph open() {
        return CatenaGraph.open(folder.resolve(store));
    }

    List<String> contents() {
        try (CatenaGraph graph = open()) {
            return contents(graph);
        }
    }

    /** A sorted line for each element, with the class of every value. */
    static List<String> contents(Graph graph) {
        List<String> lines = new ArrayList<>();
        graph.vertices()
                .forEachRemaining(vertex -> lines.add(vertex.id() + " " + vertex.label() + " " + properties(vertex)));
        graph.edges()
                .forEachRemaining(edge -> lines.add(edge.outVertex().id() + " -" + edge.label() + "-> "
                        + edge.inVertex().id() + " " + properties(edge)));
        lines.sort(null);
        return lines;
    }

    private static String properties(Element element) {
        TreeMap<String, String> byKey = new TreeMap<>();
        element.properties().forEachRemaining(property -> {
            Object value = property.value();
            String type = value instanceof Iterable<?> || value instanceof Map<?, ?>
                    ? ""
                    : ":" + value.getClass().getSimpleName();
            String meta = property instanceof Element owner && IteratorUtils.count(owner.properties()) > 0
                    ? properties(owner)
                    : "";
            byKey.merge(property.key(), value + type + meta, (earlier, later) -> earlier + "+" + later);
        });
        return byKey.toString();
    }

    /** Imports one file into a new store, and gives what that then holds. */
    List<String> imported(String name, String text, String... options) {
        store += "+";
        onStore(
                        "import",
                        Stream.concat(Stream.of(options), Stream.of(file(name, text)))
                                .toArray(String[]::new))
                .succeeded();
        return contents();
    }
}
