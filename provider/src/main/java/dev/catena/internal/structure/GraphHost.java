package dev.catena.internal.structure;

import dev.catena.engine.internal.memory.MemoryPool;
import dev.catena.engine.internal.memory.Reservation;
import dev.catena.engine.internal.run.EngineOptions;
import dev.catena.engine.internal.run.Host;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import java.io.Serializable;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.jspecify.annotations.Nullable;

/** One graph, as the engine sees it. */
final class GraphHost implements Host {
    private final GraphAccess access;
    private final EngineOptions options;

    GraphHost(GraphAccess access, EngineOptions options) {
        this.access = access;
        this.options = options;
    }

    @Override
    public Store store() {
        return access.store();
    }

    @Override
    public EngineOptions options() {
        return options;
    }

    @Override
    public Transaction transaction() {
        return access.transaction();
    }

    @Override
    public void runIn(Transaction transaction, Runnable work) {
        access.transactions().runIn(transaction, work);
    }

    @Override
    public boolean allowsThreads() {
        return access.transactions().isPerThread();
    }

    @Override
    public MemoryPool pool() {
        return access.queryMemory();
    }

    @Override
    public Reservation reserveMemory() {
        return access.reserveMemory();
    }

    @Override
    public Object element(Transaction transaction, Kind kind, long ref) {
        return access.element(transaction, kind, ref);
    }

    @Override
    public @Nullable Kind kindOf(Object value) {
        return value instanceof CatenaElement element && element.access == access ? element.kind() : null;
    }

    @Override
    public @Nullable Serializable freeze(Object value) {
        return value instanceof CatenaElement element && element.access == access ? element.freeze() : null;
    }

    @Override
    public Object thaw(Object value) {
        return value instanceof FrozenElement frozen ? frozen.thaw(access) : value;
    }

    @Override
    public long refOf(Transaction transaction, Kind kind, @Nullable Object value) {
        return access.refOf(transaction, kind, value);
    }

    @Override
    public long find(Transaction transaction, Kind kind, @Nullable Object id) {
        return access.find(transaction, kind, id);
    }

    @Override
    public long findPrintedAs(Transaction transaction, Kind kind, String text) {
        return Ids.printedAs(transaction, kind, text);
    }

    @Override
    public RuntimeException interrupted() {
        return new TraversalInterruptedException();
    }

    @Override
    public String indexCreation(Kind kind, @Nullable String owner, String key, boolean perVertex) {
        return "g.call('catena.index.create')"
                + (owner == null ? "" : with(kind == Kind.VERTEX ? "label" : "edgeLabel", owner))
                + with("key", key)
                + (perVertex ? ".with('perVertex',true)" : "");
    }

    private static String with(String option, String name) {
        return ".with('" + option + "','"
                + name.replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n") + "')";
    }
}
