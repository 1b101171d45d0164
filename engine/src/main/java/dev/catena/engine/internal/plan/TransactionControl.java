package dev.catena.engine.internal.plan;

/** Ends and begins the transactions of a plan that commits as it goes. */
public interface TransactionControl {
    /**
     * Runs the work for some rows in a transaction of its own, perhaps several times, and says how that went.
     *
     * @param failedBefore whether earlier rows of this run were not committed
     */
    Outcome run(Object state, boolean failedBefore, Runnable work);

    /** @param status what the rows are told */
    record Outcome(boolean committed, Object status) {}
}
