package dev.catena.cypher.internal.run;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What one run may do.
 *
 * @param served whether the query comes from a client, who may load files only from {@code csvFolder}
 * @param csvFolder the folder that LOAD CSV is confined to
 * @param timeout zero for the graph's own setting
 */
public record RunOptions(boolean served, @Nullable Path csvFolder, boolean readOnly, Duration timeout) {
    private static final RunOptions EMBEDDED = new RunOptions(false, null, false, Duration.ZERO);

    /** For the program that opened the store: LOAD CSV reads any local file. */
    public static RunOptions embedded() {
        return EMBEDDED;
    }

    /** For a server's clients. With no folder, LOAD CSV is refused. */
    public static RunOptions served(@Nullable Path csvFolder) {
        return new RunOptions(true, csvFolder, false, Duration.ZERO);
    }

    public RunOptions withReadOnly(boolean refuseWrites) {
        return new RunOptions(served, csvFolder, refuseWrites, timeout);
    }

    public RunOptions withTimeout(Duration limit) {
        return new RunOptions(served, csvFolder, readOnly, limit);
    }
}
