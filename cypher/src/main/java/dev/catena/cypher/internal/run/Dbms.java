package dev.catena.cypher.internal.run;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What only the program around a graph knows, as one caller may see it. Any thread may call it. */
public interface Dbms {
    /** The name that the default database has beside its own. */
    String DEFAULT_ALIAS = "neo4j";

    /** One database named {@code graph}, no user, and no list of transactions. */
    Dbms EMBEDDED = new EmbeddedDbms();

    /**
     * A graph.
     *
     * @param address the server's host and port; null if there is no server
     * @param writable false if it refuses every write
     */
    record Database(
            String name, boolean isDefault, @Nullable String address, boolean writable) {
        /** Names of databases have no case. */
        public boolean answersTo(String given) {
            return name.equalsIgnoreCase(given) || (isDefault && DEFAULT_ALIAS.equalsIgnoreCase(given));
        }
    }

    /**
     * A transaction that is open.
     *
     * @param id of the form {@code DATABASE-transaction-NUMBER}
     * @param user empty if callers need not log in
     * @param protocol such as {@code bolt} or {@code http}
     * @param query the statement that it runs now, if any
     * @param metadata what its client has attached to it
     */
    record OpenTransaction(
            String id,
            String database,
            String user,
            String connectionId,
            String clientAddress,
            String protocol,
            @Nullable String query,
            Map<String, ?> metadata,
            Instant start,
            boolean terminated) {}

    /** The name of the graph that the statement runs on. */
    String graphName();

    /** Null if callers need not log in. */
    @Nullable
    String user();

    List<Database> databases();

    /** Those that the caller may see. */
    List<OpenTransaction> transactions();

    /** Stops a transaction, and returns it; null if the caller may see none with that id. It need not wait for the end. */
    @Nullable
    OpenTransaction terminate(String id);

    /** Makes an empty database. False if there is one of that name, and it is not to be replaced. */
    default boolean createDatabase(String name, boolean replace) {
        throw Failures.refused(
                "Only a server can create a database. Without one, each graph is a directory of its own");
    }

    /** Deletes a database. False if there is none of that name. */
    default boolean dropDatabase(String name) {
        throw Failures.refused("Only a server can drop a database. Without one, each graph is a directory of its own");
    }

    /** Whether a name means the graph that the statement runs on. */
    default boolean isThisGraph(String name) {
        return databases().stream()
                .anyMatch(database -> database.name().equals(graphName()) && database.answersTo(name));
    }
}
