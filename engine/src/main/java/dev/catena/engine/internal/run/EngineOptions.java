package dev.catena.engine.internal.run;

import java.nio.file.Path;
import java.util.Set;

/**
 * How a graph's queries run.
 *
 * @param threads the most that one query uses
 * @param operatorBytes a sort, a join or a grouping spills past this, even if the pool has room
 * @param spillBytes what one query may write to disk; zero if it may not
 * @param parallelRecords how many records a query must be expected to read for it to get more threads
 */
public record EngineOptions(
        int batchRows,
        int threads,
        long operatorBytes,
        long spillBytes,
        Path spillDirectory,
        long parallelRecords,
        Set<Optimisation> disabled) {
    public static final String SPILL_BYTES = "catena.query.spillBytes";

    public boolean isOn(Optimisation optimisation) {
        return !disabled.contains(optimisation);
    }
}
