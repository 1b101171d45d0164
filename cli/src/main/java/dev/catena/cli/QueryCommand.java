package dev.catena.cli;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.print.OutputFormat;
import dev.catena.cli.internal.query.LocalQueries;
import dev.catena.cli.internal.query.QueryTarget;
import dev.catena.cli.internal.query.RemoteQueries;
import dev.catena.cli.internal.query.ScriptProgress;
import dev.catena.cli.internal.query.Shell;
import dev.catena.cli.internal.remote.QueryParameters;
import dev.catena.cli.internal.remote.RemoteServer;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.StopSignal;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.cypher.internal.Script;
import dev.catena.io.internal.text.Input;
import dev.catena.server.internal.run.Statement.Effect;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Run Gremlin or Cypher, and print the answer.",
            "Text that starts with g. is Gremlin, and anything else is Cypher. Semicolons part statements, and each"
                    + " commits by itself."
        },
        footer = {
            "  catena query --db flights \"g.V().has('code','FRA').out('route').count()\"",
            "  catena query --db flights --param code=FRA 'MATCH (a {code: $code}) RETURN a.city'",
            "  catena query --db flights --format csv --file report.cypher > report.csv",
            "  catena query --url http://localhost:8182 'g.V().count()'",
            "  catena query --url http://localhost:8182"
        })
final class QueryCommand implements Callable<Integer> {
    /** An answer shorter than this is seen only once its statement has committed. */
    private static final int HELD_CHARACTERS = 1 << 16;

    private final Streams streams;

    @Mixin
    private StoreArguments store = new StoreArguments();

    @Mixin
    private ServerArguments server = new ServerArguments();

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), csv, json or parquet.")
    private OutputFormat format = OutputFormat.TABLE;

    @Option(
            names = "--file",
            paramLabel = "FILE",
            description = "Read the statements from a file; - is standard input.")
    private @Nullable Path file;

    @Option(
            names = "--param",
            paramLabel = "NAME=VALUE",
            description = "A parameter. The value is JSON if it reads as JSON, and otherwise text.")
    private Map<String, String> parameters = new LinkedHashMap<>();

    @Parameters(
            arity = "0..1",
            paramLabel = "TEXT",
            description = "The query. Without it, a prompt opens, or standard input is read.")
    private @Nullable String text;

    QueryCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        if (text == null && file == null && Shell.isAtTerminal(streams)) {
            return prompt();
        }
        List<Script.Statement> statements = Script.split(script());
        if (statements.isEmpty()) {
            throw new CommandException(Exit.USAGE, "The query is empty");
        }
        Map<String, @Nullable Object> values = QueryParameters.parse(parameters);
        Writer out = new BufferedWriter(streams.out(), HELD_CHARACTERS);
        OutputFormat.Printer printer = format.printer(out, streams.bytesOut());
        ScriptProgress progress = new ScriptProgress(statements.size());
        try {
            if (server.isChosenOver(store)) {
                runRemotely(statements, values, printer, out, progress);
            } else if (StoreFactory.existsIn(store.directory())) {
                runLocally(statements, values, printer, out, progress, false);
            } else if (LocalQueries.effectOf(statements, values.keySet()) == Effect.READS) {
                // Wrong settings come first, as they do where there is a store.
                store.configuration();
                throw store.missing();
            } else {
                runLocally(statements, values, printer, out, progress, true);
            }
            printer.finish();
            out.flush();
            return 0;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return progress.report(e, streams);
        }
    }

    private int prompt() throws IOException {
        Map<String, @Nullable Object> values = QueryParameters.parse(parameters);
        if (server.isChosenOver(store)) {
            QueryTarget remote = new QueryTarget.Remote(
                    server.connectToGraph(), UUID.randomUUID().toString());
            new Shell(streams, remote, format, values).run();
            return 0;
        }
        Path directory = store.directory();
        NewStore newStore = new NewStore(store);
        if (!StoreFactory.existsIn(directory)) {
            streams.note(store.missing().getMessage() + ". One is made if you write something.");
        }
        try (CatenaGraph graph = CatenaGraph.open(store.configuration())) {
            String name = String.valueOf(directory.toAbsolutePath().normalize().getFileName());
            new Shell(streams, new QueryTarget.Local(graph, name), format, values).run();
        } finally {
            newStore.removeIfEmpty(streams);
        }
        return 0;
    }

    private void runRemotely(
            List<Script.Statement> statements,
            Map<String, @Nullable Object> values,
            OutputFormat.Printer printer,
            Writer out,
            ScriptProgress progress)
            throws IOException {
        // The server cancels the query when the connection closes, unless it has begun to commit.
        StopSignal.standDown();
        RemoteServer remote = server.connect();
        RemoteQueries queries = new RemoteQueries(
                remote, server.graphOn(remote), UUID.randomUUID().toString(), progress);
        StopSignal.standDown(() -> RemoteQueries.effectOf(statements) != Effect.READS);
        for (Script.Statement statement : statements) {
            String changes = queries.run(statement, values, printer);
            out.flush();
            streams.note(changes);
        }
    }

    /** A new store is kept only if something is written to it. Until then its answers, of no data, are held back. */
    private void runLocally(
            List<Script.Statement> statements,
            Map<String, @Nullable Object> values,
            OutputFormat.Printer printer,
            Writer out,
            ScriptProgress progress,
            boolean creates)
            throws IOException {
        NewStore newStore = new NewStore(store);
        boolean kept = !creates;
        try (CatenaGraph graph = CatenaGraph.open(store.configuration())) {
            LocalQueries queries = new LocalQueries(graph);
            if (statements.size() > 1 && !creates) {
                statements.forEach(statement -> queries.check(statement, values.keySet()));
            }
            for (Script.Statement statement : statements) {
                String changes;
                try {
                    changes = queries.runAndCommit(statement, values, printer, progress);
                } finally {
                    if (!kept && queries.storedCommits() > 0) {
                        kept = true;
                        store.noteCreated(streams);
                    }
                }

                if (kept) {
                    out.flush();
                    streams.note(changes);
                }
            }
            if (!kept) {
                throw new CommandException(
                        Exit.STORE, store.missing().getMessage() + ", and the query wrote nothing to make one of");
            }
        } finally {
            if (!kept) {
                newStore.removeIfEmpty(streams);
            }
        }
    }

    private String script() throws IOException {
        if (text != null && file == null) {
            return text;
        } else if (text != null) {
            throw new CommandException(Exit.USAGE, "Give either the query's text or --file FILE");
        }
        if (file == null || file.toString().equals("-")) {
            return new String(streams.in().readAllBytes(), StandardCharsets.UTF_8);
        }
        try (Input input = Input.of(file, null, streams::note)) {
            return input.wholeText();
        }
    }
}
