package dev.catena.benchmarks;

import java.nio.file.Path;
import java.util.List;

/** One database, as the harness drives it. An implementation has a public constructor without arguments. */
public interface Engine extends AutoCloseable {
    int BATCH = 10_000;

    /** Opens or creates a store. */
    void open(Path directory, long cacheBytes);

    /** Gives a new store the indexes that the workloads can use. */
    void createIndexes();

    /** One transaction. */
    void addUsers(Dataset data, int from, int to);

    /** One transaction. */
    void addEdges(Dataset data, int from, int to);

    /** Learns the users of a store that another JVM loaded. */
    void findUsers(Dataset data);

    List<Language> languages();

    /** One read in a transaction of its own. */
    long read(Read read, Language language, Question question);

    /** Whose rule on using an edge twice the query follows, if it is written in some third language. */
    default Language rulesOf(Read read, Language language) {
        return language;
    }

    /** Commits one FOLLOWS edge, from any thread. Returns how many times it was aborted first. */
    int follow(int user, int hub, int since);

    /** Commits the removal of a user, with its edges. */
    void removeUser(int user);

    /** Whether it keeps its data on disk and syncs each commit. */
    default boolean durable() {
        return true;
    }

    default boolean imports() {
        return false;
    }

    /** Loads files of neo4j-admin CSV into a new, closed store. */
    default void importCsv(Path directory, Path users, Path edges) {
        throw new UnsupportedOperationException();
    }

    default boolean compacts() {
        return false;
    }

    /** Rewrites a closed store for locality. */
    default void compact(Path directory) {
        throw new UnsupportedOperationException();
    }

    /** Whether a file counts towards the size on disk. Logs do not. */
    default boolean holdsData(Path file) {
        return true;
    }

    /** Does nothing if no store is open. */
    @Override
    void close();
}
