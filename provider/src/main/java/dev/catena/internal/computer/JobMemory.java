package dev.catena.internal.computer;

import dev.catena.engine.internal.memory.HeapMeter;
import dev.catena.engine.internal.memory.Reservation;
import dev.catena.internal.metering.GremlinLayout;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.MemoryComputeKey;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/**
 * A job's shared values. Reads see the last finished phase; each worker adds up its own part, and merges it at the end
 * of an iteration, so that workers do not meet on every vertex.
 */
@SuppressWarnings("rawtypes") // TinkerPop gives compute keys as raw types.
final class JobMemory implements Memory.Admin {
    private final Map<String, MemoryComputeKey> keys = new HashMap<>();
    private final Map<String, @Nullable Object> current = new HashMap<>();
    private volatile Map<String, @Nullable Object> visible = new HashMap<>();
    private volatile boolean executing;
    private volatile int iteration;
    private volatile long runtimeMillis;

    void declare(MemoryComputeKey key) {
        keys.put(key.getKey(), key);
    }

    /** Shows what was written so far, and starts a phase of the workers or of the master. */
    synchronized void enter(boolean workers) {
        visible = new HashMap<>(current);
        executing = workers;
    }

    /** Drops the transient keys. From here on writes show at once. */
    synchronized void finish() {
        current.keySet().removeIf(key -> declared(key).isTransient());
        visible = current;
    }

    synchronized long bytes() {
        return GremlinLayout.sizeOf(current);
    }

    private MemoryComputeKey declared(String key) {
        MemoryComputeKey declared = keys.get(key);
        if (declared == null) {
            throw GraphComputer.Exceptions.providedKeyIsNotAMemoryComputeKey(key);
        }
        return declared;
    }

    private boolean shows(String key) {
        return visible.containsKey(key) && (!executing || declared(key).isBroadcast());
    }

    @Override
    public Set<String> keys() {
        return visible.keySet().stream().filter(this::shows).collect(Collectors.toSet());
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"}) // The caller names the type, and null is a value.
    public <R> R get(String key) {
        if (!shows(key)) {
            throw Memory.Exceptions.memoryDoesNotExist(key);
        }
        return (R) visible.get(key);
    }

    @Override
    public synchronized void set(String key, @Nullable Object value) {
        declared(key);
        if (executing) {
            throw Memory.Exceptions.memorySetOnlyDuringVertexProgramSetUpAndTerminate(key);
        }
        current.put(key, value);
    }

    @Override
    @SuppressWarnings("unchecked") // TinkerPop's signatures have raw types.
    public synchronized void add(String key, @Nullable Object value) {
        MemoryComputeKey declared = declared(key);
        if (!executing) {
            throw Memory.Exceptions.memoryAddOnlyDuringVertexProgramExecute(key);
        }
        Object earlier = current.get(key);
        current.put(key, earlier == null ? value : declared.getReducer().apply(earlier, value));
    }

    @Override
    public int getIteration() {
        return iteration;
    }

    @Override
    public void setIteration(int number) {
        iteration = number;
    }

    @Override
    public long getRuntime() {
        return runtimeMillis;
    }

    @Override
    public void setRuntime(long millis) {
        runtimeMillis = millis;
    }

    @Override
    public String toString() {
        return StringFactory.memoryString(this);
    }

    /** One worker's part of one iteration. */
    final class Part implements Memory.Admin {
        private final Map<String, @Nullable Object> added = new HashMap<>();

        // A reducer may keep state, as those of barrier steps do.
        private final Map<String, MemoryComputeKey> ownKeys = new HashMap<>();

        private final HeapMeter meter;

        Part(Reservation reservation) {
            meter = new HeapMeter(
                    reservation, JobReservation.ACTIVITY, GremlinLayout.INSTANCE, sizes -> sizes.of(added));
        }

        void merge() {
            added.forEach(JobMemory.this::add);
        }

        @Override
        @SuppressWarnings("unchecked") // TinkerPop's signatures have raw types.
        public void add(String key, @Nullable Object value) {
            MemoryComputeKey own =
                    ownKeys.computeIfAbsent(key, name -> declared(name).clone());
            meter.tick();
            Object earlier = added.get(key);
            added.put(key, earlier == null ? value : own.getReducer().apply(earlier, value));
        }

        @Override
        public Set<String> keys() {
            return JobMemory.this.keys();
        }

        @Override
        public <R> R get(String key) {
            return JobMemory.this.get(key);
        }

        @Override
        public void set(String key, @Nullable Object value) {
            JobMemory.this.set(key, value);
        }

        @Override
        public int getIteration() {
            return iteration;
        }

        @Override
        public void setIteration(int number) {
            throw new UnsupportedOperationException("Only the master counts iterations");
        }

        @Override
        public long getRuntime() {
            return runtimeMillis;
        }

        @Override
        public void setRuntime(long millis) {
            throw new UnsupportedOperationException("Only the master keeps the time");
        }

        @Override
        public String toString() {
            return StringFactory.memoryString(this);
        }
    }
}
