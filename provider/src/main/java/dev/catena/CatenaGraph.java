package dev.catena;

import dev.catena.internal.computer.CatenaComputer;
import dev.catena.internal.settings.Settings;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.StoreGraph;
import dev.catena.storage.Isolation;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * A durable TinkerPop graph. Any thread may use it, each in a transaction of its own that opens with its first read or
 * write and sees one snapshot. A commit that returned survives a crash.
 */
@Graph.OptIn(Graph.OptIn.SUITE_STRUCTURE_STANDARD)
@Graph.OptIn(Graph.OptIn.SUITE_PROCESS_EMBEDDED_STANDARD)
@Graph.OptIn("org.apache.tinkerpop.gremlin.process.ProcessLimitedStandardSuite")
@Graph.OptIn(Graph.OptIn.SUITE_PROCESS_EMBEDDED_COMPUTER)
@Graph.OptIn("org.apache.tinkerpop.gremlin.process.ProcessLimitedComputerSuite")
public final class CatenaGraph extends StoreGraph {
    static {
        TraversalStrategies.GlobalCache.registerStrategies(CatenaGraph.class, CatenaAssembly.strategies());
    }

    CatenaGraph(GraphAccess access) {
        super(access);
    }

    /** Opens an empty graph in memory. It runs the same engine, and is gone when closed. */
    public static CatenaGraph open() {
        return open(new BaseConfiguration());
    }

    /** Opens the store in a directory, or creates one there. */
    public static CatenaGraph open(Path directory) {
        Configuration configuration = new BaseConfiguration();
        configuration.setProperty(Settings.DIRECTORY.name(), directory.toString());
        return open(configuration);
    }

    /**
     * Opens a graph with {@code catena.*} settings; in memory unless {@code catena.directory} is among them.
     *
     * @throws IllegalArgumentException if a setting is unknown or has a bad value
     */
    public static CatenaGraph open(Configuration configuration) {
        Settings settings = Settings.read(configuration);
        CatenaAssembly.CYPHER.loadPlugins(settings);
        return (CatenaGraph) GraphAccess.open(settings, new CatenaAssembly()).graph();
    }

    /** As {@link #cypher(String, Map)}, with no parameters. */
    public CypherResult cypher(String query) {
        return cypher(query, Map.of());
    }

    /** Runs Cypher in the calling thread's transaction. It needs {@code catena-cypher} on the class path. */
    public CypherResult cypher(String query, Map<String, ? extends @Nullable Object> parameters) {
        return (CypherResult) CatenaAssembly.CYPHER.run(this, query, parameters);
    }

    /**
     * Runs work in a transaction of its own and commits it. After a conflict the work runs again, up to {@code
     * catena.retry.attempts} times in all, so it should change nothing but the graph. Any other exception rolls back
     * and is thrown on. Called from inside such work, it joins that transaction.
     *
     * @throws TransactionConflictException if the last attempt conflicts too
     * @throws IllegalStateException if the thread has uncommitted writes, which a second attempt would lose
     */
    public <R extends @Nullable Object> R inTransaction(Function<? super GraphTraversalSource, R> work) {
        return GraphAccess.of(this).retrying(work);
    }

    /**
     * As {@link #inTransaction(Function)}, with this isolation in place of {@code catena.isolation} for every attempt.
     * Work that joins a transaction never makes that one weaker.
     */
    public <R extends @Nullable Object> R inTransaction(
            Isolation isolation, Function<? super GraphTraversalSource, R> work) {
        return GraphAccess.of(this).retrying(Objects.requireNonNull(isolation, "isolation"), work);
    }

    /**
     * Sets the isolation of the caller's transaction, which it opens if need be. The next has {@code catena.isolation}
     * again.
     *
     * @throws IllegalStateException if the transaction is to be serializable, and has read under snapshot isolation
     */
    public void setIsolation(Isolation isolation) {
        GraphAccess.of(this).setIsolation(Objects.requireNonNull(isolation, "isolation"));
    }

    /**
     * Makes this transaction's writes depend on a vertex that it only read: the commit conflicts if another one has
     * meanwhile changed the vertex's labels or properties, added or removed one of its edges, or removed it.
     */
    public void guard(Vertex vertex) {
        GraphAccess.of(this).guard(vertex);
    }

    @Override
    public <C extends GraphComputer> C compute(Class<C> graphComputerClass) {
        return CatenaComputer.as(graphComputerClass, this);
    }

    @Override
    public GraphComputer compute() {
        return new CatenaComputer(this);
    }
}
