package dev.catena.server.internal.console;

import java.io.File;
import java.net.URI;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.jsr223.console.GremlinShellEnvironment;
import org.apache.tinkerpop.gremlin.jsr223.console.RemoteAcceptor;
import org.apache.tinkerpop.gremlin.jsr223.console.RemoteException;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.jspecify.annotations.Nullable;

/** Sends the console's {@code :>} lines as Cypher, to a server or to a graph in the console itself. */
final class CypherRemote implements RemoteAcceptor {
    private static final int DEFAULT_PORT = 8182;
    private static final String USAGE = ":remote connect catena takes a URL, a driver's YAML file, "
            + "or a variable that holds a graph, a traversal source or a Cluster";

    private final GremlinShellEnvironment shell;
    private @Nullable GraphTraversalSource source;
    private @Nullable Cluster ownCluster;
    private @Nullable Long timeoutMillis;
    private String target = "";

    CypherRemote(GremlinShellEnvironment shell) {
        this.shell = shell;
    }

    @Override
    public Object connect(List<String> arguments) throws RemoteException {
        if (arguments.size() != 1) {
            throw new RemoteException(USAGE);
        }
        target = arguments.get(0);
        Object chosen;
        try {
            ownCluster = target.contains("://") ? at(URI.create(target)) : isFile() ? Cluster.open(target) : null;
            chosen = ownCluster != null ? ownCluster : shell.getVariable(target);
        } catch (Exception e) {
            throw new RemoteException(USAGE + ": " + e.getMessage(), e);
        }
        if (chosen instanceof Cluster cluster) {
            source = AnonymousTraversalSource.traversal().with(DriverRemoteConnection.using(cluster));
        } else if (chosen instanceof Graph graph) {
            source = graph.traversal();
        } else if (chosen instanceof GraphTraversalSource given) {
            source = given;
        } else {
            throw new RemoteException(USAGE);
        }
        return "Configured " + this;
    }

    @Override
    public Object configure(List<String> arguments) throws RemoteException {
        if (arguments.size() != 2
                || !arguments.get(0).equals("timeout")
                || !arguments.get(1).matches("\\d{1,18}")) {
            throw new RemoteException("The one option is :remote config timeout MILLISECONDS");
        }
        timeoutMillis = Long.valueOf(arguments.get(1));
        return "Set the time-out to " + timeoutMillis + " ms";
    }

    @Override
    public Object submit(List<String> words) throws RemoteException {
        if (source == null) {
            throw new RemoteException(USAGE);
        }
        String line = String.join(" ", words);
        try {
            Object query = line.startsWith("@") ? shell.getVariable(line.substring(1)) : line;
            GraphTraversalSource g =
                    timeoutMillis == null ? source : source.with(Tokens.ARGS_EVAL_TIMEOUT, timeoutMillis);
            List<Object> rows =
                    g.call("cypher").with("query", String.valueOf(query)).toList();
            shell.setVariable(RESULT, rows);
            return rows.iterator();
        } catch (RuntimeException e) {
            throw new RemoteException(ExceptionUtils.getRootCause(e).getMessage(), e);
        }
    }

    @Override
    public boolean allowRemoteConsole() {
        return true;
    }

    @Override
    public void close() {
        if (ownCluster != null) {
            ownCluster.close();
        }
    }

    @Override
    public String toString() {
        return "Cypher on " + target;
    }

    private boolean isFile() {
        return new File(target).isFile();
    }

    private static Cluster at(URI url) {
        return Cluster.build(url.getHost())
                .port(url.getPort() < 0 ? DEFAULT_PORT : url.getPort())
                .enableSsl(url.getScheme().equals("https") || url.getScheme().equals("wss"))
                .create();
    }
}
