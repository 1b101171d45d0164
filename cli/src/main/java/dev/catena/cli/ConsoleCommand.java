package dev.catena.cli;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.ConsoleBindings;
import dev.catena.cli.internal.ShadowedWords;
import dev.catena.cli.internal.remote.RemoteServer;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.StopSignal;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.server.internal.console.CatenaGremlinPlugin;
import dev.catena.server.internal.run.Graphs;
import dev.catena.storage.internal.Transaction;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.tinkerpop.gremlin.console.Console;
import org.apache.tinkerpop.gremlin.console.jsr223.DriverGremlinPlugin;
import org.apache.tinkerpop.gremlin.console.jsr223.UtilitiesGremlinPlugin;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Transaction.READ_WRITE_BEHAVIOR;
import org.apache.tinkerpop.gremlin.tinkergraph.jsr223.TinkerGraphGremlinPlugin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Start TinkerPop's Gremlin Console with g bound, on a store or on a running server.",
            "A line that starts with :> is Cypher. Without --db or a URL the graph is in memory."
        },
        footer = {"  catena console --demo", "  catena console --db flights", "  catena console http://localhost:8182"})
final class ConsoleCommand implements Callable<Integer> {
    private static final String PLUGIN_LIST = "plugins.txt";
    private static final String START_SCRIPT = "start.groovy";
    private static final List<Class<?>> PLUGINS = List.of(
            DriverGremlinPlugin.class,
            UtilitiesGremlinPlugin.class,
            TinkerGraphGremlinPlugin.class,
            CatenaGremlinPlugin.class);

    private final Streams streams;

    @Mixin
    private StoreArguments store = new StoreArguments();

    @Mixin
    private ServerArguments server = new ServerArguments();

    @Option(names = "--demo", description = "Load the air-routes graph, if the store is empty.")
    private boolean demo;

    @Option(names = "--file", paramLabel = "FILE", description = "Run a Groovy script, and then leave.")
    private @Nullable Path script;

    @Parameters(arity = "0..1", paramLabel = "URL", description = "The same as --url.")
    private @Nullable String url;

    ConsoleCommand(Streams streams) {
        this.streams = streams;
    }

    /** The console ends the process itself, so this returns only if it cannot start. */
    @Override
    public Integer call() throws IOException {
        if (url != null) {
            server.setUrl(url);
        }
        if (script != null && !Files.isRegularFile(script)) {
            throw new CommandException(Exit.FILE, script + ": no such file");
        }
        Path home = Files.createTempDirectory("catena-console-");
        home.toFile().deleteOnExit();
        List<String> lines = new ArrayList<>(server.isChosenOver(store) ? bindServer() : bindStore(home));
        lines.add(
                "cypher = { query, parameters = [:] -> g.call('cypher', [query: query as String, parameters: parameters]) }");
        lines.add(ShadowedWords.install());
        lines.add(":remote connect catena g");
        System.setProperty("tinkerpop.ext", home.toString());
        write(home.resolve(PLUGIN_LIST), PLUGINS.stream().map(Class::getName).toList());
        String start = write(home.resolve(START_SCRIPT), lines);
        StopSignal.standDown();
        Console.main(script == null ? new String[] {"-i", start} : new String[] {"-e", start, "-e", script.toString()});
        return 0;
    }

    private List<String> bindStore(Path home) throws IOException {
        NewStore newStore = new NewStore(store);
        CatenaGraph graph = store.openOver(new BaseConfiguration(), demo, streams);
        AtomicReference<@Nullable Transaction> latest = new AtomicReference<>();
        // The transaction belongs to the console's thread, and the last look at it is taken from another.
        graph.tx()
                .onReadWrite(READ_WRITE_BEHAVIOR.AUTO.andThen(
                        opened -> latest.set(GraphAccess.of(graph).openTransaction())));
        boolean durable = graph.features().graph().supportsPersistence();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            Transaction last = latest.get();
            if (durable && last != null && last.isOpen() && last.hasWrites()) {
                streams.note("catena: Changes that were not committed have been rolled back");
            }
            graph.close();
            if (newStore.removeIfEmpty(streams)) {
                leaveWithoutStore(home);
            }
        }));
        greet(durable ? "Changes are kept once you call g.tx().commit()." : "The graph is in memory.");
        return List.of(ConsoleBindings.bind("graph", graph), ConsoleBindings.bind("g", graph.traversal()));
    }

    /** A script that only read a store that was not there has printed answers that mean nothing. */
    private void leaveWithoutStore(Path home) {
        streams.note("catena: " + store.missing().getMessage() + ", and nothing was committed to make one of");
        if (script != null) {
            // Halting is a shutdown hook's one way to set the exit code, and skips deleteOnExit.
            Stream.of(PLUGIN_LIST, START_SCRIPT, "")
                    .forEach(name -> home.resolve(name).toFile().delete());
            Runtime.getRuntime().halt(Exit.STORE.code());
        }
    }

    private List<String> bindServer() throws IOException {
        if (demo) {
            throw new CommandException(Exit.USAGE, "Give either --demo or a server's URL");
        }
        RemoteServer remote = server.connect();
        // This also finds a missing server or a wrong password, which a driver reports late and at length.
        String graph = server.graphOn(remote);

        boolean secure = remote.root().getScheme().equals("https");
        int port = remote.root().getPort();
        Cluster.Builder builder = Cluster.build(remote.root().getHost())
                .port(port >= 0 ? port : remote.root().toURL().getDefaultPort())
                .path(remote.root().getPath() + "/gremlin")
                .enableSsl(secure);
        if (remote.user() != null) {
            builder.credentials(remote.user(), remote.password());
        }
        if (remote.trust() != null) {
            builder.sslContext(
                    SslContextBuilder.forClient().trustManager(remote.trust()).build());
        }
        Cluster cluster = builder.create();
        String source = Graphs.DEFAULT_SOURCE + graph;
        greet("Each traversal commits by itself on " + remote + ".");
        return List.of(
                ConsoleBindings.bind("cluster", cluster),
                ConsoleBindings.bind(
                        "g", AnonymousTraversalSource.traversal().with(DriverRemoteConnection.using(cluster, source))));
    }

    private void greet(String aboutWrites) {
        if (script == null) {
            streams.note("Try  " + (demo ? Demo.QUERY : "g.V().count()") + "  or  :> MATCH (n) RETURN count(n)");
            streams.note(aboutWrites);
        }
    }

    private static String write(Path file, List<String> lines) throws IOException {
        Files.write(file, lines).toFile().deleteOnExit();
        return file.toString();
    }
}
