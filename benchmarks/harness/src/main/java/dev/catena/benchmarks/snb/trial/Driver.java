package dev.catena.benchmarks.snb.trial;

import dev.catena.benchmarks.snb.data.GraphFiles;
import dev.catena.benchmarks.snb.query.Dialect;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/**
 * One engine with one graph. An implementation has a public constructor that takes the {@link YardstickOptions}. Only
 * {@link #cancel} is called from a second thread.
 */
public interface Driver {
    /** One run of a query. A row is a map by column, or in Gremlin whatever the traversal gave. */
    record Run(List<?> rows, long nanos) {
        public static Run timed(Callable<List<?>> query) throws Exception {
            long start = System.nanoTime();
            List<?> rows = query.call();
            return new Run(rows, System.nanoTime() - start);
        }
    }

    /** Fills an empty folder with a closed store that has the graph and its indexes. */
    void load(GraphFiles graph, Path store) throws Exception;

    void open(GraphFiles graph, Path store) throws Exception;

    /** Each call of the result runs the query in a transaction of its own, and times it up to its last row. */
    Callable<Run> prepare(Dialect dialect, String text, Map<String, Object> parameters);

    /** Makes the query that is running on that thread fail soon. */
    void cancel(Thread runner) throws Exception;

    /** Ends what {@link #open} began. */
    void close() throws Exception;
}
