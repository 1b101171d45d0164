package dev.catena.cypher.internal.run;

import dev.catena.cypher.internal.function.StatementClock;
import dev.catena.storage.Isolation;
import dev.catena.storage.internal.Transaction;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/** One run of a statement, for one thread at a time. It stands in the first slot of every row. */
public final class Run {
    /** The first slot that is free for variables. */
    public static final int FIRST_FREE_SLOT = 1;

    private final Host host;
    private final Object[] parameters;
    private final RunOptions options;
    private final RunMemory memory;
    private @Nullable WriteCounts counts;
    private @Nullable StatementClock clock;
    private @Nullable Deleter deleter;

    private boolean wroteUncounted;
    /** That of the transaction in which the statement began, once it has been left for a batch's. */
    private @Nullable Isolation isolation;

    public Run(Host host, Object[] parameters, RunOptions options) {
        this.host = host;
        this.parameters = parameters;
        this.options = options;
        this.memory = new RunMemory(host);
    }

    public static Run of(Object[] row) {
        return (Run) row[0];
    }

    public Object[] newRow(int width) {
        Object[] row = new Object[width];
        row[0] = this;
        return row;
    }

    public Host host() {
        return host;
    }

    public RunMemory memory() {
        return memory;
    }

    public RunOptions options() {
        return options;
    }

    public @Nullable Object parameter(int index) {
        return parameters[index];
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
        if (clock == null) {
            clock = new StatementClock(this::transaction);
        }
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
    public Transaction beginBatch() {
        if (isolation == null) {
            isolation = transaction().isolation();
        }
        Transaction batch = host.access().renewTransaction();
        batch.setIsolation(isolation);
        batch.expectWrites();
        return batch;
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
