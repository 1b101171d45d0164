package dev.catena.server.internal.run;

import org.jspecify.annotations.Nullable;

/**
 * Encodes one request's answer into its {@link Outlet}. Results are encoded while their transaction is open, and the
 * runner decides when they leave.
 */
public interface Reply {
    Outlet outlet();

    /** How the request came, as a list of transactions names it. */
    String protocol();

    /** Starts the answer, or starts it again after a conflict. */
    void begin(Results results);

    /** False while the client has asked for nothing, not even to be told whether there are results. */
    default boolean isAsked() {
        return true;
    }

    /** False if the client drops all further results, so that they need not be made. */
    default boolean wantsRest() {
        return true;
    }

    /** False to pause before the next result. Only a {@link PagedQuery} can. */
    default boolean hasRoom() {
        return true;
    }

    void add(@Nullable Object item);

    void end(Results results);

    /** Ends the answer with a failure, in place of whatever has not been sent. It never waits. */
    void fail(Problem problem);
}
