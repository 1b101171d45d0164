package dev.catena.server.internal.run;

import dev.catena.cypher.internal.run.Dbms;

/** A transaction that outlasts its requests, as {@code SHOW TRANSACTIONS} lists it. Any thread may call it. */
public interface ClientTransaction {
    /** Its requests have it as their id too. */
    String id();

    Dbms.OpenTransaction describe();

    void terminate(Problem reason);
}
