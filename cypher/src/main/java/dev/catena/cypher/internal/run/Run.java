package dev.catena.cypher.internal.run;

import dev.catena.cypher.internal.function.StatementClock;
import dev.catena.engine.internal.memory.Reservation;
import dev.catena.engine.internal.plan.Effect;
import dev.catena.storage.Isolation;
import dev.catena.storage.internal.Transaction;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/** One run of a statement, which the engine hands to its functions. Only one that writes nothing has several threads. */
public final class Run {
    private final Host host;

    private final RunOptions options;
    private final StatementClock clock;
    private @Nullable Reservation memory;
    private @Nullable WriteCounts counts;

    private @Nullable Deleter deleter;

    private boolean wroteUncounted;
    /** That of the transaction in which the statement began, once it has been left for a batch's. */
    private @Nullable Isolation isolation;

    public Run(Host host, RunOptions options) {
        Transaction first = host.access().transaction();
        this.host = host;
        this.options = options;
        this.clock = new StatementClock(
                () -> isolation == null ? first : host.access().transaction());
    }

    public static Run of(Effect.Row row) {
        return (Run) row.state();
    }

    public Host host() {
        return host;
    }

    /** For what it holds outside its plan. */
    Reservation memory() {
        if (memory == null) {
            memory = host.access().reserveMemory();
        }

        return memory;
    }

    /** Says that it has ended, and gives its memory back unless the caller has yet to read the rows. */
    public void releaseMemory(boolean wholly) {
        if (memory != null && wholly) {
            memory.close();
        } else if (memory != null) {
            memory.setPaused(true);
        }
    }

    public RunOptions options() {
        return options;
    }

    public Transaction transaction() {
        return host.access().transaction();
    }

    public WriteCounts counts() {
        if (counts == null) {
            counts = new WriteCounts();
        }
        return counts;
    }

    public StatementClock clock() {

        return clock;
    }

    public Writer writer() {
        return new Writer(host.access(), host.access().writing(), counts());
    }

    public Deleter deleter() {
        if (deleter == null) {
            deleter = new Deleter(this);
        }
        return deleter;
    }

    boolean hasDeletedAny() {
        return deleter != null;
    }

    /** Whether the value is a node or a relationship that this run has deleted. */
    public boolean hasDeleted(@Nullable Object value) {
        return deleter != null && value instanceof Element element && deleter.isDeleted(element);
    }

    /** Ends the writes so far, and fails if they leave a deleted node with relationships. */
    public void finishWrites() {
        if (deleter != null) {
            deleter.finish();
        }
    }

    /** Leaves what has been read so far behind, in a transaction that must have no writes, and opens a batch's own. */
    void beginBatch() {
        if (isolation == null) {
            isolation = transaction().isolation();
        }
        Transaction batch = host.access().renewTransaction();
        batch.setIsolation(isolation);
        batch.expectWrites();
    }

    /** Commits the caller's transaction, and opens the next. */
    public void commit() {
        finishWrites();
        host.graph().tx().commit();
        openNext();
    }

    /** Undoes what is not committed, and opens the next transaction. */
    public void rollBackTo(WriteCounts committed) {
        deleter().forgetWaiting();
        counts().resetTo(committed);
        rollBack();
        openNext();
    }

    /** It outlasts the statement, and so is never weaker than the graph's own setting. */
    private void openNext() {
        host.graph().tx().open();
        if (isolation == Isolation.SERIALIZABLE) {
            transaction().setIsolation(isolation);
        }
    }

    /** For writes that {@link #counts} does not show, such as a procedure's. */
    public void noteWrite() {
        wroteUncounted = true;
    }

    /** After a failure, rolls back if this run has written, so that no part of a statement can be committed. */
    public void abandon() {
        if (wroteUncounted || !counts().asMap().isEmpty()) {
            rollBack();
        }
    }

    private void rollBack() {
        if (host.graph().tx().isOpen()) {
            host.graph().tx().rollback();
        }
    }
}
