package dev.catena.internal.structure;

import dev.catena.storage.Isolation;
import dev.catena.storage.internal.Classes;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Transaction;
import java.lang.ref.Cleaner;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * TinkerPop's transaction over the store's. A graph has one, which stands for a separate transaction in each thread;
 * in a threaded transaction it stands for the same one in all, and cannot be opened again.
 */
final class GraphTransaction implements org.apache.tinkerpop.gremlin.structure.Transaction {
    private static final Cleaner FORGOTTEN = Cleaner.create();

    static {
        Classes.initialise(Status.class, READ_WRITE_BEHAVIOR.class, CLOSE_BEHAVIOR.class, T.class, Vertex.class);
    }

    /** Finds the caller's state. */
    interface Binding extends Supplier<State> {}

    /** What one thread, or one threaded transaction, has open and has asked for. */
    static final class State {
        private final boolean shared;
        private final Holder holder = new Holder();
        private final List<Consumer<Status>> listeners = new CopyOnWriteArrayList<>();
        private Consumer<org.apache.tinkerpop.gremlin.structure.Transaction> onReadWrite = READ_WRITE_BEHAVIOR.AUTO;
        private Consumer<org.apache.tinkerpop.gremlin.structure.Transaction> onClose = CLOSE_BEHAVIOR.ROLLBACK;

        /** Whether {@link Retry} is running work. */
        boolean retrying;

        boolean readOnly;

        /** Whether the open transaction is one statement's that cannot write, so that both isolations are alike. */
        private boolean onlyReads;

        long storedCommits;

        /** Whom the change feed names for its commits. */
        @Nullable
        String user;

        private State(@Nullable Transaction sharedTransaction) {
            shared = sharedTransaction != null;
            holder.open = sharedTransaction;
            FORGOTTEN.register(this, holder);
        }
    }

    /** Outlives its state, so that a thread which ends in mid-transaction gives back its snapshot and its memory. */
    private static final class Holder implements Runnable {
        private volatile @Nullable Transaction open;

        @Override
        public void run() {
            Transaction forgotten = open;
            if (forgotten != null) {
                forgotten.close();
            }
        }
    }

    private final GraphAccess access;
    private final Binding binding;

    GraphTransaction(GraphAccess access, Binding binding) {
        this.access = access;
        this.binding = binding;
    }

    static Binding perThread() {
        return ThreadLocal.withInitial(() -> new State(null))::get;
    }

    static Binding shared(Transaction transaction) {
        State state = new State(transaction);
        return () -> state;
    }

    State state() {
        return binding.get();
    }

    /** The caller's transaction, if one is open. */
    @Nullable
    Transaction peek() {
        return state().holder.open;
    }

    Transaction current() {
        return current(state());
    }

    /** As {@link #current}, for a caller that is about to write. */
    Transaction writing() {
        State state = state();
        checkMayWrite(state);
        return current(state);
    }

    private static void checkMayWrite(State state) {
        if (state.readOnly) {
            throw new ReadOnlyException();
        }
    }

    private Transaction current(State state) {
        if (state.onReadWrite == READ_WRITE_BEHAVIOR.AUTO) {
            Transaction open = state.holder.open;
            return open != null ? open : begin(state);
        }
        state.onReadWrite.accept(this);
        Transaction open = state.holder.open;
        if (open == null) {
            throw Exceptions.transactionMustBeOpenToReadWrite();
        }
        return open;
    }

    private Transaction begin(State state) {
        if (state.shared) {
            throw new IllegalStateException(
                    "This threaded transaction has ended. Start another with createThreadedTx()");
        }
        Transaction transaction = access.store().begin();
        state.onlyReads = false;
        state.holder.open = transaction;
        return transaction;
    }

    void setIsolation(Isolation isolation) {
        State state = state();
        Transaction transaction = current(state);
        if (!state.onlyReads) {
            transaction.setIsolation(isolation);
        }
    }

    void beginForReading() {
        State state = state();
        if (state.holder.open == null) {
            begin(state).setIsolation(Isolation.SNAPSHOT);
            state.onlyReads = true;
        }
    }

    /** Runs work in the calling thread as if a transaction were its own. */
    void runIn(Transaction transaction, Runnable work) {
        Holder holder = threadState().holder;
        Transaction own = holder.open;
        holder.open = transaction;
        try {
            work.run();
        } finally {
            holder.open = own;
        }
    }

    @Nullable
    Transaction suspend() {
        Holder holder = threadState().holder;
        Transaction open = holder.open;
        holder.open = null;
        return open;
    }

    void resume(Transaction suspended) {
        State state = threadState();
        if (state.holder.open != null) {
            throw Exceptions.transactionAlreadyOpen();
        }
        state.onlyReads = false;
        state.holder.open = suspended;
    }

    boolean isPerThread() {
        return !state().shared;
    }

    Transaction renew() {
        State state = threadState();
        current(state).close();
        state.holder.open = null;
        return begin(state);
    }

    @Override
    public void open() {
        if (isOpen()) {
            throw Exceptions.transactionAlreadyOpen();
        }
        begin(state());
    }

    @Override
    public boolean isOpen() {
        return peek() != null;
    }

    @Override
    public void readWrite() {
        current();
    }

    @Override
    public void commit() {
        State state = state();
        Transaction transaction = current(state);
        Status outcome = Status.ROLLBACK;
        try {
            boolean writes = transaction.hasWrites();
            if (writes) {
                checkMayWrite(state);
                transaction.setUser(state.user);
            }
            transaction.commit();
            state.storedCommits += writes ? 1 : 0;
            outcome = Status.COMMIT;
        } catch (ConflictException conflict) {
            throw access.assembly().conflict(conflict);
        } finally {
            state.holder.open = null;
            try {
                if (outcome == Status.ROLLBACK) {
                    transaction.close();
                }
                tellListeners(state, outcome);
            } catch (RuntimeException | Error e) {
                // Thrown on, it would take the place of the commit's own answer.
            }
        }
    }

    @Override
    public void rollback() {
        State state = state();
        // Rolling back is what callers do after any failure, so with nothing open it must not fail too.
        boolean nothingToEnd = state.holder.open == null && state.onReadWrite == READ_WRITE_BEHAVIOR.AUTO;
        if (!nothingToEnd) {
            current(state).close();
        }
        state.holder.open = null;
        tellListeners(state, Status.ROLLBACK);
    }

    /** The outcome is settled, so a listener's failure is only logged. */
    private static void tellListeners(State state, Status outcome) {
        if (state.listeners.isEmpty()) {
            return;
        }
        for (Consumer<Status> listener : state.listeners) {
            try {
                listener.accept(outcome);
            } catch (Throwable e) {
                System.getLogger(GraphTransaction.class.getName())
                        .log(System.Logger.Level.WARNING, "A transaction listener failed after " + outcome, e);
            }
        }
    }

    @Override
    public void close() {
        State state = state();
        state.onClose.accept(this);
        state.onClose = CLOSE_BEHAVIOR.ROLLBACK;
        state.onReadWrite = READ_WRITE_BEHAVIOR.AUTO;
        if (state.shared) {
            state.listeners.clear();
        }
    }

    @Override
    @SuppressWarnings("unchecked") // TinkerPop lets the caller name the graph's class.
    public <G extends Graph> G createThreadedTx() {
        return (G) access.boundTo(access.store().beginShared());
    }

    @Override
    public <S extends TraversalSource> S begin(Class<S> sourceClass) {
        return access.graph().traversal(sourceClass);
    }

    @Override
    public GraphTransaction onReadWrite(
            @Nullable Consumer<org.apache.tinkerpop.gremlin.structure.Transaction> behaviour) {
        if (behaviour == null) {
            throw Exceptions.onReadWriteBehaviorCannotBeNull();
        }
        threadState().onReadWrite = behaviour;
        return this;
    }

    @Override
    public GraphTransaction onClose(@Nullable Consumer<org.apache.tinkerpop.gremlin.structure.Transaction> behaviour) {
        if (behaviour == null) {
            throw Exceptions.onCloseBehaviorCannotBeNull();
        }
        threadState().onClose = behaviour;
        return this;
    }

    State threadState() {
        State state = state();
        if (state.shared) {
            throw new UnsupportedOperationException("A threaded transaction is opened once, and ended by its user");
        }
        return state;
    }

    @Override
    public void addTransactionListener(Consumer<Status> listener) {
        state().listeners.add(listener);
    }

    @Override
    public void removeTransactionListener(Consumer<Status> listener) {
        state().listeners.remove(listener);
    }

    @Override
    public void clearTransactionListeners() {
        state().listeners.clear();
    }
}
