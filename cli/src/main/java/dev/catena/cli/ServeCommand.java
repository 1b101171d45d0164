package dev.catena.cli;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Failures;
import dev.catena.cli.internal.terminal.Passwords;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.server.CatenaServer;
import dev.catena.server.internal.ServerNote;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import dev.catena.server.internal.run.Graphs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Serve a store to drivers, HTTP clients and the browser, on one port.",
            "Without --db the graph is in memory. Options override the settings file."
        },
        footer = {
            "  catena serve --demo",
            "  catena serve --db flights",
            "  catena serve --cluster conf/cluster-1.yaml --db data-1 --port 8182",
            "  catena serve --db flights --host 0.0.0.0 --users users.txt --key-store server.p12"
        })
final class ServeCommand implements Callable<Integer> {
    private static final String KEY_STORE_PASSWORD = "CATENA_KEY_STORE_PASSWORD";
    private static final int MAX_PORT = 65_535;

    private final Streams streams;

    @Mixin
    private StoreArguments store = new StoreArguments();

    @Option(names = "--demo", description = "Load the air-routes graph, if the store is empty.")
    private boolean demo;

    @Option(names = "--port", paramLabel = "PORT", description = "8182 by default; 0 takes any free port.")
    private @Nullable Integer port;

    @Option(
            names = "--bolt-port",
            paramLabel = "PORT",
            description = "A second port, such as Neo4j's 7687. The first speaks Bolt too.")
    private @Nullable Integer boltPort;

    @Option(names = "--host", paramLabel = "ADDRESS", description = "The address to listen on; loopback by default.")
    private @Nullable String host;

    @Option(names = "--graphs", paramLabel = "DIR", description = "Keep the graphs that clients create in this folder.")
    private @Nullable Path graphFolder;

    @Option(names = "--users", paramLabel = "FILE", description = "Ask for passwords. See 'catena user'.")
    private @Nullable Path users;

    @Option(
            names = "--key-store",
            paramLabel = "FILE",
            description = "Use TLS with this key. Its password is read from " + KEY_STORE_PASSWORD + ".")
    private @Nullable Path keyStore;

    @Option(names = "--allow-host", paramLabel = "NAME", description = "A further name that clients reach it by.")
    private List<String> allowedHosts = new ArrayList<>();

    @Option(names = "--insecure", description = "Let other machines in without a password.")
    private boolean insecure;

    @Option(names = "--config", paramLabel = "FILE", description = "The settings; conf/gremlin-server.yaml by default.")
    private @Nullable Path config;

    @Option(names = "--cluster", paramLabel = "FILE", description = "Be one member of a cluster. It needs --db.")
    private @Nullable Path cluster;

    ServeCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        ServerFiles files = ServerFiles.read(config);
        Settings settings = override(files.settings());
        NewStore newStore = new NewStore(store);
        Map<String, CatenaGraph> graphs;
        CatenaServer started;
        try {
            graphs = open(files.graphs());
            started = start(settings, graphs);
        } catch (CommandException e) {
            if (cluster == null) {
                newStore.removeIfEmpty(streams);
            }
            throw e;
        }
        try (CatenaServer server = started) {
            greet(server.url(), graphs);
            server.awaitStop();
        } catch (IllegalStateException failed) {
            throw new CommandException(Exit.UNEXPECTED, String.valueOf(failed.getMessage()), failed);

        } catch (InterruptedException stopAsked) {
            streams.note("Stopped");
        }
        return 0;
    }

    private Settings override(Settings settings) {
        if (port != null && (port < 0 || port > MAX_PORT)) {
            throw new CommandException(Exit.USAGE, "The port must be from 0 to " + MAX_PORT + ", not " + port);
        }
        settings.port = port == null ? settings.port : port;
        settings.host = host == null ? settings.host : host;
        if (boltPort != null && (boltPort < 1 || boltPort > MAX_PORT)) {
            throw new CommandException(Exit.USAGE, "The Bolt port must be from 1 to " + MAX_PORT + ", not " + boltPort);
        } else if (boltPort != null) {
            ServerOptions.set(settings, ServerOption.BOLT_PORT, boltPort);
        }
        if (users != null) {
            ServerOptions.set(
                    settings, ServerOption.USERS, users.toAbsolutePath().toString());
        }
        if (graphFolder != null) {
            ServerOptions.set(
                    settings,
                    ServerOption.GRAPH_FOLDER,
                    graphFolder.toAbsolutePath().toString());
        }
        if (insecure) {
            ServerOptions.set(settings, ServerOption.INSECURE, true);
        }
        if (!allowedHosts.isEmpty()) {
            ServerOptions.set(settings, ServerOption.ALLOWED_HOSTS, allowedHosts);
        }
        if (keyStore != null) {
            settings.ssl = settings.optionalSsl().orElseGet(Settings.SslSettings::new);
            settings.ssl.enabled = true;
            settings.ssl.keyStore = keyStore.toString();
            settings.ssl.keyStorePassword = Passwords.from(KEY_STORE_PASSWORD, "Password of " + keyStore);
        }
        return settings;
    }

    private Map<String, CatenaGraph> open(Map<String, Configuration> configured) {
        Map<String, CatenaGraph> graphs = new LinkedHashMap<>();
        String main = configured.containsKey(Graphs.DEFAULT_GRAPH)
                ? Graphs.DEFAULT_GRAPH
                : configured.keySet().iterator().next();
        if (configured.size() > 1
                && !main.equals(Graphs.DEFAULT_GRAPH)
                && (store.isGiven() || demo || cluster != null)) {
            throw new CommandException(
                    Exit.USAGE,
                    "--db, --set, --demo and --cluster are for the only graph, or the one named 'graph', and the"
                            + " settings file has " + new TreeSet<>(configured.keySet())
                            + ". Give each its settings in its own file");
        }
        if (cluster != null) {
            Objects.requireNonNull(configured.get(main))
                    .setProperty(dev.catena.internal.settings.Settings.CLUSTER_FILE.name(), cluster.toString());
            streams.note("Joining the cluster of " + cluster);
        }
        try {
            configured.forEach((name, configuration) -> graphs.put(
                    name,
                    name.equals(main)
                            ? store.openOver(configuration, demo, streams)
                            : CatenaGraph.open(configuration)));
        } catch (RuntimeException e) {
            graphs.values().forEach(CatenaGraph::close);
            throw Failures.explain(e, e instanceof IllegalArgumentException ? Exit.USAGE : Exit.UNEXPECTED);
        }
        return graphs;
    }

    private static CatenaServer start(Settings settings, Map<String, CatenaGraph> graphs) {
        try {
            return CatenaServer.start(settings, graphs);
        } catch (IOException e) {
            throw new CommandException(Exit.UNAVAILABLE, e.getMessage() + ". Choose another with --port", e);
        } catch (IllegalArgumentException e) {
            throw new CommandException(Exit.USAGE, String.valueOf(e.getMessage()), e);
        }
    }

    private void greet(String url, Map<String, CatenaGraph> graphs) throws IOException {
        StringBuilder text = new StringBuilder();
        text.append("Catena is listening at " + url + "\n");
        text.append("  Browser   " + url + "/\n");
        boolean several = graphs.size() > 1;
        String main =
                graphs.containsKey(Graphs.DEFAULT_GRAPH) ? Graphs.DEFAULT_GRAPH : Collections.min(graphs.keySet());
        String sources = several
                ? graphs.keySet().stream().sorted().collect(Collectors.joining(", g", "sources g", ""))
                : "source g";
        text.append("  Drivers   " + url.replaceFirst("^http", "ws") + "/gremlin, traversal " + sources + "\n");
        String bolt = url.replaceFirst("^https", "neo4j+s").replaceFirst("^http", "neo4j");
        text.append(
                "  Bolt      " + (boltPort == null ? bolt : bolt.replaceFirst("\\d+$", boltPort.toString())) + "\n");
        String query = demo ? Demo.QUERY : "g.V().count()";
        text.append(
                "  Try       catena query " + ServedStore.options(new ServerNote.Address(url, several ? main : null))
                        + (users == null ? "" : " --user NAME") + " \"" + query + "\"\n");

        streams.print(text.toString());
        graphs.forEach((name, graph) -> {
            if (!graph.features().graph().supportsPersistence()) {
                streams.note("'" + name + "' is in memory, and is lost when the server stops. --db DIR keeps it.");
            }
        });
    }
}
