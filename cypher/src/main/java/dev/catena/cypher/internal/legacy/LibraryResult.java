package dev.catena.cypher.internal.legacy;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.StatementResult;
import dev.catena.cypher.internal.run.Deadline;
import dev.catena.cypher.internal.run.WriteCounts;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.ValueLayout;
import dev.catena.engine.internal.memory.Reservation;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.StoreException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;
import org.opencypher.v9_0.util.symbols.CypherType;

/** The rows of one of the library's traversals. It does not count what it writes. */
final class LibraryResult implements StatementResult {
    private final Graph graph;
    private final Traversal<?, ?> traversal;
    private final Map<String, CypherType> types;
    private final @Nullable Deadline deadline;

    LibraryResult(Graph graph, Traversal<?, ?> traversal, Map<String, CypherType> types, Duration timeout) {
        this.graph = graph;
        this.traversal = traversal;
        this.types = types;
        this.deadline = timeout.isZero() ? null : new Deadline(timeout);
    }

    /** Does all the writing now. If that fails half way, the transaction is rolled back. */
    StatementResult runToEnd() {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        try (Reservation memory = GraphAccess.of(graph).reserveMemory()) {
            forEachRemaining(row -> {
                memory.add(ValueLayout.sizeOf(row), "The result of a query that writes");
                rows.add(row);
            });
        } catch (RuntimeException failure) {
            graph.tx().rollback();
            throw failure;
        } finally {
            close();
        }
        return StatementResult.of(columns(), rows.iterator(), () -> {});
    }

    @Override
    public List<String> columns() {
        return List.copyOf(types.keySet());
    }

    @Override
    public WriteCounts counts() {
        return new WriteCounts();
    }

    @Override
    public boolean hasNext() {
        return guarded(traversal::hasNext);
    }

    @Override
    public List<@Nullable Object> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return guarded(() -> new Projections(graph).row((Map<?, ?>) traversal.next(), types));
    }

    @Override
    public void close() {
        if (deadline != null) {
            deadline.cancel();
        }
        CloseableIterator.closeIterator(traversal);
    }

    private <R> R guarded(Supplier<R> work) {
        if (deadline != null) {
            deadline.enter();
        }
        try {
            return work.get();
        } catch (TraversalInterruptedException stopped) {
            throw deadline != null && deadline.hasPassed() ? deadline.timedOut() : stopped;
        } catch (CypherException | StoreException ours) {
            throw ours;
        } catch (RuntimeException failure) {
            CypherException reported = Errors.argument("cypher-for-gremlin failed: " + failure.getMessage());
            reported.initCause(failure);
            throw reported;
        } finally {
            if (deadline != null) {
                deadline.leave();
            }
        }
    }
}
