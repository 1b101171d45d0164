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
 * @param plansApart whether EXPLAIN and PROFILE give their query's own columns and rows, and not the plan as rows
 */
public record RunOptions(
        boolean served, @Nullable Path csvFolder, boolean readOnly, Duration timeout, Dbms dbms, boolean plansApart) {
    private static final RunOptions EMBEDDED = new RunOptions(false, null, false, Duration.ZERO, Dbms.EMBEDDED, false);

    /** For the program that opened the store: LOAD CSV reads any local file. */
    public static RunOptions embedded() {
        return EMBEDDED;
    }

    /** For a server's clients. With no folder, LOAD CSV is refused. */
    public static RunOptions served(@Nullable Path csvFolder) {
        return new RunOptions(true, csvFolder, false, Duration.ZERO, Dbms.EMBEDDED, false);
    }

    public RunOptions withReadOnly(boolean refuseWrites) {
        return new RunOptions(served, csvFolder, refuseWrites, timeout, dbms, plansApart);
    }

    public RunOptions withTimeout(Duration limit) {
        return new RunOptions(served, csvFolder, readOnly, limit, dbms, plansApart);
    }

    public RunOptions withDbms(Dbms around) {
        return new RunOptions(served, csvFolder, readOnly, timeout, around, plansApart);
    }

    public RunOptions withPlansApart(boolean apart) {
        return new RunOptions(served, csvFolder, readOnly, timeout, dbms, apart);
    }
}
