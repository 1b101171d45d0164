package dev.catena.internal.metering;

import dev.catena.engine.internal.memory.HeapMeter;
import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.engine.internal.memory.Reservation;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.VertexComputing;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversal;
import org.jspecify.annotations.Nullable;

/** The memory of one traversal and its children. A traversal that moves only one small traverser never starts it. */
final class TraversalMeter {
    private static final String ACTIVITY = "This traversal";

    private final DefaultTraversal<?, ?> root;
    private final Supplier<Reservation> reservations;
    private @Nullable Running running;
    private boolean ticked;

    private record Running(Reservation reservation, HeapMeter heap, CollectedResults results) {}

    TraversalMeter(DefaultTraversal<?, ?> root, Supplier<Reservation> reservations) {
        this.root = root;
        this.reservations = reservations;
    }

    /** As {@link HeapMeter#expect}; zero if nothing large is about to be made. */
    void expect(long bytes) {
        if (ticked || bytes > 1024) {
            running().heap.expect(bytes);
        }
        ticked = true;
    }

    boolean holdsMuch() {
        return running != null && running.reservation.bytes() > limit() / 8;
    }

    /** As {@link HeapMeter#allocated}. */
    long allocated() {
        return running == null ? 0 : running.heap.allocated();
    }

    /** No value can be larger. */
    long limit() {
        return running().reservation.pool().limit();
    }

    /** Takes note of a result that is about to go to the caller. */
    void delivering(Traverser<?> result) {
        if (ticked || result.bulk() > 1) {
            Running now = running();
            now.heap.tick();
            now.results.add(result, now.heap);
        }
        ticked = true;
    }

    void setPaused(boolean paused) {
        if (running != null) {
            running.reservation.setPaused(paused && !running.results.areBeingCollected());
        }
    }

    void close() {
        if (running != null) {
            running.reservation.close();
            running = null;
        }
    }

    private Running running() {
        if (running == null) {
            Reservation reservation = reservations.get().until(root::isClosed);
            HeapMeter heap = new HeapMeter(
                    reservation,
                    ACTIVITY,
                    GremlinLayout.INSTANCE,
                    sizes -> GremlinLayout.fieldsOf(root.getSideEffects(), sizes) + sizeOf(root, sizes));
            running = new Running(reservation, heap, new CollectedResults(reservation));
        }
        return running;
    }

    private static long sizeOf(Traversal.Admin<?, ?> traversal, HeapSize sizes) {
        long size = 0;
        for (Step<?, ?> step : traversal.getSteps()) {
            // A graph computer's job has a reservation of its own.
            size += step instanceof VertexComputing ? 0 : GremlinLayout.fieldsOf(step, sizes);
            if (step instanceof TraversalParent parent && !(step instanceof VertexComputing)) {
                for (Traversal.Admin<?, ?> child : parent.getLocalChildren()) {
                    size += sizeOf(child, sizes);
                }
                for (Traversal.Admin<?, ?> child : parent.getGlobalChildren()) {
                    size += sizeOf(child, sizes);
                }
            }
        }
        return size;
    }
}
