package dev.catena.server.internal.run;

import dev.catena.CatenaGraph;
import dev.catena.internal.settings.Settings;
import dev.catena.internal.structure.Member;
import dev.catena.server.internal.access.Role;
import dev.catena.server.internal.config.GraphFolder;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.commons.configuration2.ConfigurationUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates and drops graphs, one at a time, for the user whose request the calling thread runs. Each is durable when it returns, and is no part of a transaction. */
public final class GraphAdmin {
    private static final Logger LOG = LoggerFactory.getLogger("dev.catena.server.graphs");
    private static final Set<String> RESERVED =
            Set.of(Graphs.DEFAULT_SOURCE, Graphs.DEFAULT_GRAPH, Graphs.DEFAULT_DATABASE, "system");
    /** The created graphs' caches together take as much as one graph's does by default. */
    private static final int HEAP_PARTS_TO_ONE_FOR_CACHES = 4;

    private static final long LEAST_CACHE_BYTES = 1 << 20;

    private final Graphs graphs;
    private final Runner runner;
    private final long maxGraphs;
    private final @Nullable GraphFolder folder;
    private Consumer<ServedGraph> onCreated = graph -> {};

    public GraphAdmin(Graphs graphs, Runner runner, ServerOptions options) {
        this.graphs = graphs;
        this.runner = runner;
        maxGraphs = options.number(ServerOption.MAX_GRAPHS);
        Path root = options.path(ServerOption.GRAPH_FOLDER);
        folder = root == null ? null : new GraphFolder(root);
    }

    /** Serves the graphs that were created before this start. */
    public synchronized void openAll() {
        if (folder == null) {
            return;
        }
        if (isInCluster()) {
            throw new IllegalArgumentException("A member of a cluster cannot have " + ServerOption.GRAPH_FOLDER.key());
        }
        List<String> names;
        try {
            names = folder.prepare();
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "Cannot use " + folder.root() + " as " + ServerOption.GRAPH_FOLDER.key() + ": " + e, e);
        }
        for (String name : names) {
            if (isConfiguredIn(folder.directoryOf(name))) {
                continue;
            }
            try {
                if (find(name) != null) {
                    throw new IllegalArgumentException("the settings have a graph of that name");
                }
                checkName(name);
                graphs.add(name, open(name));
            } catch (RuntimeException e) {
                throw new IllegalArgumentException(
                        "Cannot serve the graph in " + folder.directoryOf(name) + ": " + e.getMessage(), e);
            }
        }
    }

    public synchronized void onCreated(Consumer<ServedGraph> listener) {
        onCreated = listener;
    }

    /** A store that is already in the graph's directory is served as it is. False if the name is taken. */
    public synchronized boolean create(String given, boolean replace) {
        Query request = admitted();
        String name = given.toLowerCase(Locale.ROOT);
        ServedGraph existing = find(name);
        if (existing != null && !replace) {
            return false;
        }
        try {
            if (existing == null) {
                checkName(name);
                checkRoomFor(name);
                request.startCommit();
            } else {
                drop(existing, request);
            }
            ServedGraph created = graphs.add(name, open(name));
            if (folder != null) {
                folder.sync();
            }
            onCreated.accept(created);
        } catch (IOException e) {
            throw failed("create", name, e);
        }
        LOG.info("Graph '{}' was created by {}", name, request.request().user().getName());
        return true;
    }

    /** Stops what runs on a graph, and deletes its store. False if there is none. */
    public synchronized boolean drop(String name) {
        Query request = admitted();
        ServedGraph graph = find(name);
        if (graph != null) {
            drop(graph, request);
        }
        return graph != null;
    }

    private void drop(ServedGraph graph, Query request) {
        String name = graph.name();
        if (!graphs.isCreated(name)) {
            throw new Problem(
                    ProblemKind.BAD_REQUEST,
                    "The graph '" + name
                            + "' is in the server's settings. Only one that a client created can be dropped");
        }
        request.startCommit();
        String user = request.request().user().getName();
        Problem reason = new Problem(ProblemKind.CANCELLED, "The graph '" + name + "' was dropped by " + user);
        runner.queries().stopOthersOn(graph, request, reason);
        runner.sessions().closeAllOn(graph);
        graphs.remove(graph);
        try {
            if (folder != null) {
                folder.delete(name);
            }
        } catch (IOException e) {
            throw failed("delete the files of", name, e);
        }
        LOG.info("Graph '{}' was dropped by {}", name, user);
    }

    private Query admitted() {
        Query own = runner.queries().ofThisThread();
        if (own == null || own.request().user().role() != Role.ADMIN) {
            throw new Problem(
                    ProblemKind.FORBIDDEN, "Only a user with the role " + Role.ADMIN + " may create or drop a graph");
        } else if (own.request().readOnly()) {
            throw Problem.readOnly();
        }
        return own;
    }

    private @Nullable ServedGraph find(String name) {
        return graphs.all().stream()
                .filter(graph -> graph.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseGet(() -> name.equalsIgnoreCase(Graphs.DEFAULT_DATABASE) ? graphs.ofDatabase(null) : null);
    }

    private void checkName(String name) {
        String rival = graphs.rivalOf(name);
        if (!GraphFolder.isName(name)) {
            throw refusal(
                    "A graph's name has up to 63 letters from a to z, digits and . _ -, starts with a letter or a digit, and ends in neither . nor .properties");
        } else if (RESERVED.contains(name)) {
            throw refusal("The name '" + name + "' is kept for the default graph");
        } else if (rival != null) {
            throw refusal(
                    "'" + name + "' could be taken for '" + rival + "', since a graph x has the traversal source gx");
        }
    }

    private void checkRoomFor(String name) throws IOException {
        if (isInCluster()) {
            throw refusal("A member of a cluster cannot create a graph, since the others would not have it");
        } else if (folder == null
                && graphs.all().stream()
                        .anyMatch(graph -> graph.access().settings().directory() != null)) {
            throw refusal("This server has no folder for new graphs. Start it with --graphs DIR, or set "
                    + ServerOption.GRAPH_FOLDER.key());
        } else if (graphs.createdCount() >= maxGraphs) {
            throw refusal("Clients have already created " + graphs.createdCount() + " graphs ("
                    + ServerOption.MAX_GRAPHS.key() + ")");
        } else if (folder != null && (folder.holdsOtherFiles(name) || isConfiguredIn(folder.directoryOf(name)))) {
            throw refusal("The server's folder of graphs has something else under the name '" + name + "'");
        }
    }

    /** With the default graph's settings, but for its place and its cache. */
    private CatenaGraph open(String name) {
        Configuration settings = new BaseConfiguration();
        ConfigurationUtils.copy(graphs.ofDatabase(null).access().settings().configuration(), settings);
        settings.clearProperty(Settings.DIRECTORY.name());
        if (folder != null) {
            long share = Runtime.getRuntime().maxMemory() / HEAP_PARTS_TO_ONE_FOR_CACHES / Math.max(1, maxGraphs);
            settings.setProperty(Settings.CACHE_BYTES.name(), String.valueOf(Math.max(LEAST_CACHE_BYTES, share)));
            ConfigurationUtils.copy(folder.settingsOf(name), settings);
            settings.setProperty(
                    Settings.DIRECTORY.name(), folder.directoryOf(name).toString());
        }
        return CatenaGraph.open(settings);
    }

    private boolean isInCluster() {
        return graphs.all().stream().anyMatch(graph -> graph.access().store() instanceof Member);
    }

    /** An operator may well keep the default graph's store in the folder too. */
    private boolean isConfiguredIn(Path directory) {
        try {
            for (ServedGraph graph : graphs.all()) {
                Path own = graph.access().settings().directory();
                if (own != null && Files.exists(directory) && Files.isSameFile(own, directory)) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Problem refusal(String message) {
        return new Problem(ProblemKind.BAD_REQUEST, message);
    }

    private static Problem failed(String action, String name, IOException cause) {
        return new Problem(
                ProblemKind.INTERNAL, "Cannot " + action + " the graph '" + name + "': " + cause, cause, 0, 0);
    }
}
