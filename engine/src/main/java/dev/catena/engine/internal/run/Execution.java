package dev.catena.engine.internal.run;

import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.batch.VectorContext;
import dev.catena.engine.internal.plan.PlanText;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state that all operators of one thread share. It serves one run after another. */
public final class Execution implements VectorContext {
    private static final Object NO_STATE = new Object();

    public final Host host;
    public final Dialect dialect;
    public final EngineOptions options;
    public final RunMemory memory;
    public final Statistics statistics = new Statistics(this);

    /** Whether the plan writes. Elements are then held as objects, which outlast their removal and their transaction. */
    public final boolean writes;

    public boolean profiling;

    /** False while reads only choose a plan, or something else has recorded them. */
    public boolean recorded = true;

    private final List<Vector> toClear = new ArrayList<>();
    private final List<Runnable> toRelease = new ArrayList<>();
    private final Map<Variable, Cutoff> cutoffs = new HashMap<>(0);
    private @Nullable Transaction transaction;
    private @Nullable Object @Nullable [] parameters;
    private Object state = NO_STATE;
    private long runNumber;
    private long transactionNumber;
    private long recordLimit = Long.MAX_VALUE;
    private volatile boolean cancelled;

    /** Ends a trial. */
    private static final class OverRecordLimit extends RuntimeException {
        private static final long serialVersionUID = 1;

        OverRecordLimit() {
            super(null, null, false, false);
        }
    }

    public Execution(Host host, Dialect dialect, boolean writes) {
        this.host = host;
        this.dialect = dialect;
        this.options = host.options();
        this.writes = writes;
        this.memory = new RunMemory(host, dialect);
    }

    /** @param values null for a plan that is only being described */
    public void begin(Transaction current, @Nullable Object @Nullable [] values, Object languageState) {
        transaction = current;
        parameters = values;
        state = languageState;
        runNumber++;
        transactionNumber++;
        recorded = true;
        cancelled = false;
        memory.begin();
    }

    /** Goes on in the caller's present transaction. */
    public void followTransaction() {
        transaction = host.transaction();
        transactionNumber++;
    }

    /** Lets go of the transaction and of all that the run has collected. */
    public void end() {
        try {
            for (int i = toRelease.size() - 1; i >= 0; i--) {
                toRelease.remove(i).run();
            }
        } finally {
            for (int i = toClear.size() - 1; i >= 0; i--) {
                toClear.remove(i).clear();
            }
            memory.close();
            transaction = null;
            parameters = null;
            state = NO_STATE;
        }
    }

    /** For what is kept from one opening of an operator to the next. */
    public void onEnd(Runnable release) {
        toRelease.add(release);
    }

    public boolean isRunning() {
        return transaction != null;
    }

    public Transaction transaction() {
        return Objects.requireNonNull(transaction, "The query is not running");
    }

    public GraphView view() {
        return recorded ? transaction() : transaction().unrecorded();
    }

    public @Nullable Object @Nullable [] parameters() {
        return parameters;
    }

    public Object state() {
        return state;
    }

    public PlanText text() {
        return new PlanText(parameters);
    }

    public long runNumber() {
        return runNumber;
    }

    /** Another for each run, and for each transaction of a run. */
    public long transactionNumber() {
        return transactionNumber;
    }

    /** A number that changes whenever the graph or the parameters may have. */
    public long version() {
        return (transactionNumber << 32) + transaction().writeCount();
    }

    /** Runs work that writes nothing, unless it reads more than about so many records. It is then left half done. */
    public boolean tryWithin(long records, Runnable work) {
        long outer = recordLimit;
        recordLimit = Math.min(outer, transaction().recordsRead() + records);
        try {
            work.run();
            return true;
        } catch (OverRecordLimit over) {
            if (transaction().recordsRead() > outer) {
                throw over;
            }
            return false;
        } finally {
            recordLimit = outer;
        }
    }

    /** For work whose own failures do not matter: throws those that are the whole query's. */
    public void rethrowIfStopping(RuntimeException failure) {
        if (failure instanceof OverRecordLimit
                || failure.getClass() == host.interrupted().getClass()) {
            throw failure;
        }
    }

    /** Any thread may call it. */
    public void cancel() {
        cancelled = true;
    }

    /** Every loop whose length the data decides calls this. */
    public void checkInterrupt() {
        if (cancelled || Thread.interrupted()) {
            throw host.interrupted();
        }
        memory.checkNotRevoked();
        if (recordLimit != Long.MAX_VALUE && transaction().recordsRead() > recordLimit) {
            throw new OverRecordLimit();
        }
    }

    /** The one that a watch and its searches share. */
    public Cutoff cutoff(Variable watch) {
        return cutoffs.computeIfAbsent(watch, absent -> new Cutoff(dialect));
    }

    public Vector newVector() {
        return new Vector(this);
    }

    public Vector[] newVectors(int count) {
        return Stream.generate(this::newVector).limit(count).toArray(Vector[]::new);
    }

    @Override
    public void prefetch(long[] vertices, int from, int to) {
        transaction().prefetch(vertices, from, to, null);
    }

    @Override
    public Object element(Kind kind, long ref) {
        return host.element(transaction(), kind, ref);
    }

    @Override
    public @Nullable Kind kindOf(Object value) {
        Kind kind = writes ? null : host.kindOf(value);
        return kind != null && transaction().isOpen() ? kind : null;
    }

    @Override
    public long refOf(Kind kind, @Nullable Object value) {
        return host.refOf(transaction(), kind, value);
    }

    @Override
    public void clearLater(Vector vector) {
        toClear.add(vector);
    }

    /** The clock of a profile, in nanoseconds. It stands still in any other run. */
    public long profileClock() {
        return profiling ? System.nanoTime() : 0;
    }
}
