package dev.catena.internal.pattern;

/** A pattern at work in one graph, for one thread at a time. After {@link #next} it is the match found. */
public interface Search extends Match {
    /** Starts over for an input, in the caller's transaction. */
    void open(Object input);

    boolean next();

    /** From now on, keeps the figures that {@link #report} gives as actual ones. */
    void startProfiling();

    /** What has run since {@link #startProfiling} or, if nothing has, what would. */
    PlanReport report();

    /** Lets go of the transaction and of what the last run collected. The plan stays. */
    void release();

    /** Gives its reservation back to the pool, for a consumer that has stopped reading. */
    void releaseMemory();
}
