package dev.catena.internal.structure;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.engine.internal.memory.MemoryPool;
import dev.catena.engine.internal.memory.Reservation;
import dev.catena.engine.internal.run.Host;
import dev.catena.internal.settings.Settings;
import dev.catena.storage.Isolation;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.tools.StoreFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.service.Service.ServiceFactory;
import org.jspecify.annotations.Nullable;

/**
 * What lies behind a graph: its store, the caller's transaction, and the way between refs and TinkerPop's elements. Any
 * thread may call it. A threaded transaction is a graph of its own, with its own access to the same store.
 */
public final class GraphAccess {
    private final Store store;
    private final Settings settings;
    private final Assembly assembly;
    private final @Nullable GraphAccess parent;
    private final GraphTransaction transactions;
    private final CatenaFeatures features;
    private final Labels labels;
    private final MemoryPool queryMemory;
    private final GraphHost host;
    private final StoreGraph graph;
    private final Map<Class<?>, Object> attachments = new ConcurrentHashMap<>();

    private GraphAccess(
            Store store,
            Settings settings,
            Assembly assembly,
            @Nullable GraphAccess parent,
            GraphTransaction.Binding binding) {
        this.store = store;
        this.settings = settings;
        this.assembly = assembly;
        this.parent = parent;
        this.queryMemory = parent == null ? settings.queryMemory() : parent.queryMemory;
        this.features = new CatenaFeatures(settings);
        this.labels = new Labels(store.labels());
        this.transactions = new GraphTransaction(this, binding);
        this.host = new GraphHost(this, parent == null ? settings.engineOptions(queryMemory) : parent.host.options());
        this.graph = assembly.newGraph(this);
    }

    /** Opens the store, and makes its graph. */
    public static GraphAccess open(Settings settings, Assembly assembly) {
        Path directory = settings.directory();
        StoreOptions options = settings.storeOptions();
        String cluster = settings.get(Settings.CLUSTER_FILE);
        Store store;
        if (!cluster.isEmpty()) {
            store = Member.join(Path.of(cluster), directory, options);
        } else {
            store = directory == null ? StoreFactory.inMemory(options) : StoreFactory.open(directory, options);
        }
        return new GraphAccess(store, settings, assembly, null, GraphTransaction.perThread());
    }

    /** Whether the directory holds a store. */
    public static boolean existsIn(Path directory) {
        return StoreFactory.existsIn(directory);
    }

    /** @throws IllegalArgumentException if the graph is not Catena's */
    public static GraphAccess of(Graph graph) {
        if (graph instanceof StoreGraph ours) {
            return ours.access;
        }
        throw new IllegalArgumentException("This needs a CatenaGraph, not " + graph);
    }

    /** A graph whose every caller works in this one transaction. It is read only if the caller is. Closing it leaves the store open. */
    public StoreGraph boundTo(Transaction transaction) {
        GraphAccess bound = new GraphAccess(store, settings, assembly, this, GraphTransaction.shared(transaction));
        bound.setReadOnly(transactions.state().readOnly);
        bound.setUser(transactions.state().user);
        return bound.graph;
    }

    public StoreGraph graph() {
        return graph;
    }

    public Store store() {
        return store;
    }

    /** This graph as the engine sees it. */
    public Host host() {
        return host;
    }

    public Settings settings() {
        return settings;
    }

    /** The pool that this graph's queries draw on. */
    public MemoryPool queryMemory() {
        return queryMemory;
    }

    /** A reservation for a query. If that is left half read, it lapses with the caller's transaction. */
    public Reservation reserveMemory() {
        return queryMemory.newReservation(() -> {
            Transaction open = openTransaction();
            return () -> open != null && !open.isOpen();
        });
    }

    public Labels labels() {
        return labels;
    }

    /** The caller's transaction, which is opened if need be. End it through {@code graph.tx()}, never directly. */
    public Transaction transaction() {
        return transactions.current();
    }

    /** As {@link #transaction}, for a caller that is about to write. It refuses one that is read only. */
    public Transaction writing() {
        return transactions.writing();
    }

    /** The caller's transaction, if one is open. */
    public @Nullable Transaction openTransaction() {
        return transactions.peek();
    }

    /** While on, the calling thread's writes throw, and so does any commit with writes. It outlasts transactions. */
    public void setReadOnly(boolean readOnly) {
        transactions.state().readOnly = readOnly;
    }

    /** Names who makes the calling thread's commits, for the change feed. It outlasts transactions. */
    public void setUser(@Nullable String name) {
        transactions.state().user = name;
    }

    public boolean isReadOnly() {
        return transactions.state().readOnly;
    }

    /** How many commits with writes the calling thread has stored, whatever was thrown after them. */
    public long storedCommits() {
        return transactions.state().storedCommits;
    }

    /** Counts as such a commit a lasting change that was made outside any transaction, such as a new graph. */
    public void countChangeOutsideTransaction() {
        transactions.state().storedCommits++;
    }

    public Vertex vertex(Transaction transaction, long ref) {
        return new CatenaVertex(this, transaction, ref);
    }

    public Edge edge(Transaction transaction, long ref) {
        return new CatenaEdge(this, transaction, ref);
    }

    public Element element(Transaction transaction, Kind kind, long ref) {
        return kind == Kind.VERTEX ? vertex(transaction, ref) : edge(transaction, ref);
    }

    /**
     * The ref of an element of this kind, or {@code NONE} for any other value and for one that is gone. An element that
     * is detached, or from another graph, is found by its id.
     */
    public long refOf(Transaction transaction, Kind kind, @Nullable Object element) {
        if (element instanceof CatenaElement ours && ours.access.store == store) {
            long ref = ours.kind() == kind ? ours.ref(transaction) : NONE;
            if (ref != NONE) {
                transaction.noteExists(kind, ref);
            }
            return ref;
        }
        boolean ofKind = kind == Kind.VERTEX ? element instanceof Vertex : element instanceof Edge;
        return ofKind && element instanceof Element foreign ? Ids.find(transaction, kind, foreign.id()) : NONE;
    }

    /** What {@code V(id)} or {@code E(id)} finds, or {@code NONE}. An element may stand for its id. */
    public long find(Transaction transaction, Kind kind, @Nullable Object id) {
        return id instanceof Element ? refOf(transaction, kind, id) : Ids.find(transaction, kind, id);
    }

    /** This graph's one object of a class, made on first use. */
    public <A> A attachment(Class<A> type, Supplier<? extends A> maker) {
        Object known = attachments.get(type);
        if (known != null) {
            return type.cast(known);
        }
        // Not computeIfAbsent, because a maker may ask for another attachment.
        synchronized (attachments) {
            if (!attachments.containsKey(type)) {
                attachments.put(type, maker.get());
            }
            return type.cast(attachments.get(type));
        }
    }

    /** The graph's {@code call()} services, built in and added. */
    public List<ServiceFactory<?, ?>> serviceFactories() {
        return services().factories();
    }

    /** See {@code CatenaGraph.inTransaction}. */
    public <R extends @Nullable Object> R retrying(Function<? super GraphTraversalSource, R> work) {
        return retrying(null, work);
    }

    /** @param isolation null for the graph's own */
    public <R extends @Nullable Object> R retrying(
            @Nullable Isolation isolation, Function<? super GraphTraversalSource, R> work) {
        return Retry.inTransaction(this, isolation, work);
    }

    /** See {@code CatenaGraph.setIsolation}. */
    public void setIsolation(Isolation isolation) {
        transactions.setIsolation(isolation);
    }

    /** Opens a transaction for one statement that cannot write. Nothing will check its reads, so it records none. */
    public void beginForReading() {
        transactions.beginForReading();
    }

    /** Takes the caller's transaction, if it has one, from its thread. Whoever holds it must resume it or close it. */
    public @Nullable Transaction suspendTransaction() {
        return transactions.suspend();
    }

    /** Makes a suspended transaction the calling thread's. */
    public void resumeTransaction(Transaction suspended) {
        transactions.resume(suspended);
    }

    /** Puts a fresh transaction in the place of the caller's, which must have no writes. No listener is told. */
    public Transaction renewTransaction() {
        return transactions.renew();
    }

    /** See {@code CatenaGraph.guard}. */
    public void guard(Vertex vertex) {
        Transaction transaction = transaction();
        transaction.guard(requireVertex(transaction, vertex));
    }

    long requireVertex(Transaction transaction, Vertex vertex) {
        long ref = refOf(transaction, Kind.VERTEX, vertex);
        if (ref == NONE) {
            throw CatenaElement.gone("vertex", vertex.id());
        }
        return ref;
    }

    GraphTransaction transactions() {
        return transactions;
    }

    Assembly assembly() {
        return assembly;
    }

    CatenaFeatures features() {
        return features;
    }

    Services services() {
        return attachment(Services.class, () -> new Services(parent == null ? null : parent.services(), this));
    }

    void close() {
        if (parent != null) {
            transactions.close();
            return;
        }
        try (store) {
            transactions.close();
            if (attachments.get(Services.class) instanceof Services services) {
                services.close();
            }
        }
    }
}
