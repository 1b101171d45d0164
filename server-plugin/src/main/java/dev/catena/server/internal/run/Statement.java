package dev.catena.server.internal.run;

/** Something to run in a transaction: a script, bytecode, Cypher, or a route's lookup. */
public interface Statement {
    enum Effect {
        READS,
        /** It calls a service, whose effect is not known. */
        MAY_WRITE,
        WRITES,
        /** It is nothing but a commit, which the runner carries out. */
        COMMITS,
        /** It is nothing but a rollback, which the runner carries out. */
        ROLLS_BACK
    }

    /** One of a few fixed words, for metrics and listings. */
    String language();

    /** For listings and the log. It holds no parameter's value. Any thread may ask. */
    String text();

    /** About how much heap it takes once it is parsed, judged without parsing it. */
    default long parsedBytes() {
        return 0;
    }

    /** Parses and checks the statement without touching the graph. It comes before {@link #run}. */
    Effect prepare(ServedGraph graph);

    /** Whether a conflict may be answered by running it again. */
    default boolean canRunAgain() {
        return true;
    }

    /** Runs in the calling thread's transaction, and again after a conflict. */
    Results run(ServedGraph graph);
}
