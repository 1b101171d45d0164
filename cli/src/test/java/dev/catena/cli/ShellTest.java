package dev.catena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.print.OutputFormat;
import dev.catena.cli.internal.query.QueryTarget;
import dev.catena.cli.internal.query.Shell;
import dev.catena.cli.internal.remote.RemoteGraph;
import dev.catena.cli.internal.remote.RemoteServer;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.internal.structure.SimpleService;
import dev.catena.server.CatenaServer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Types at the prompt, on a store and on a server. */
class ShellTest extends CommandTestBase {
    private final StringWriter notes = new StringWriter();
    private final ByteArrayOutputStream answers = new ByteArrayOutputStream();
    private final CatenaGraph graph = CatenaGraph.open();
    private CatenaServer server;
    private volatile Terminal editor;

    @AfterEach
    void stop() {
        if (server != null) {
            server.close();
        }
        graph.close();
    }

    private QueryTarget target(boolean served) throws IOException {
        if (!served) {
            return new QueryTarget.Local(graph, "local");
        }
        Settings settings = CatenaServer.defaultSettings();
        settings.port = 0;
        server = CatenaServer.start(settings, Map.of("graph", graph));
        return new QueryTarget.Remote(
                new RemoteGraph(new RemoteServer(URI.create(server.url()), null, "", null), "graph"), "shell");
    }

    private List<String> type(QueryTarget target, String keys) throws IOException {
        answers.reset();
        editor = new DumbTerminal(
                "test", "ansi", new ByteArrayInputStream(keys.getBytes(UTF_8)), OutputStream.nullOutputStream(), UTF_8);
        editor.setSize(new Size(100, 40));
        new Shell(
                        new Streams(InputStream.nullInputStream(), answers, new PrintWriter(notes), false),
                        target,
                        OutputFormat.JSON,
                        new HashMap<>())
                .run(editor, folder.resolve("history"));
        return answers.toString(UTF_8).lines().toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void entriesSpanLinesAndOutliveFailures(boolean served) throws IOException {
        assertThat(type(target(served), """
          CREATE (:Person {name: 'a;
          b!\\\\'}) // no end;
          RETURN 1 AS n;
          g.V().values(
          'name').
          length()
          g.addV('Lost').fail('on purpose')
          RETRUN 1;
          :nonsense
          :param x => [1, 2]
          :param s='7'
          RETURN $x AS x; RETURN $s AS s;
          :format csv
          g.V().count()
          exit
          g.addV('Late')
          """))
                .containsExactly("[{\"n\":1}]", "[6]", "[{\"x\":[1,2]}]", "[{\"s\":\"7\"}]", "result", "1");
        assertThat(notes.toString())
                .contains("1 row in", "nodesCreated: 1", "on purpose", "RETRUN", "no command :nonsense");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void tabCompletesAndTheHistoryIsKept(boolean served) throws IOException {
        QueryTarget target = target(served);
        assertThat(type(target, """
          CREATE (:Person {surname: 'x'})-[:KNOWS]->(:`Two words`);
          mat\t (p:Pe\t {sur\t: 'x'})-[:K\t]->() RETURN toUpp\t(p.su\t) AS s;
          g.V().hasLab\t('Two\t').cou\t()
          CALL db.relationshipT\t();
          """))
                .containsExactly("[]", "[{\"s\":\"X\"}]", "[1]", "[{\"relationshipType\":\"KNOWS\"}]");
        assertThat(type(target, "\020\020\n")).containsExactly("[1]");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ctrlCStopsAStatementAndNotThePrompt(boolean served) throws IOException {
        graph.getServiceRegistry()
                .registerService(new SimpleService("press", Map.of(), List.of("value"), false, call -> {
                    editor.raise(Terminal.Signal.INT);
                    return List.of(1).iterator();
                }));
        assertThat(type(target(served), "g.addV().call('press').repeat(identity()).until(is(0))\ng.V().count()\n"))
                .containsExactly("[0]");
        assertThat(notes.toString()).containsIgnoringCase("cancelled");
    }

    @Test
    void useGoesToAnotherGraph() throws IOException {
        assertThat(type(
                        target(true),
                        "CREATE DATABASE other;\n:use nowhere\ng.addV().count()\n:use oth\t\ng.V().count()\n"))
                .containsExactly("[]", "[1]", "[0]");
        assertThat(notes.toString()).contains("The graphs are [graph, other]");
    }

    @Test
    void aPipeIsAScript() {
        Streams piped = new Streams(
                new ByteArrayInputStream("CREATE ();\ng.V().count()".getBytes(UTF_8)),
                answers,
                new PrintWriter(notes),
                false);
        assertThat(Main.run(piped, "query", "--db", path(store), "--format", "json"))
                .isZero();
        assertThat(answers.toString(UTF_8)).isEqualTo("[1]\n");
        onStore("query").failed(Exit.USAGE, "empty");
    }
}
