package dev.catena.internal.metering;

import dev.catena.engine.internal.memory.HeapMeter;
import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.engine.internal.memory.Reservation;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.jspecify.annotations.Nullable;

/**
 * Counts the results that {@code toList()}, {@code fill()}, {@code toSet()}, {@code toBulkSet()} and {@code next(n)}
 * collect, and none of those that a caller streams. These are methods of an interface that a provider cannot override,
 * so it looks at the stack to learn who is asking, once for each allowance that the query has allocated.
 */
final class CollectedResults {
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    private static final int FRAMES_SEARCHED = 12;
    private static final int MAX_WITNESSES = 8;

    private enum Caller {
        STREAM,
        LIST,
        SET,
        BATCH
    }

    private final Reservation reservation;
    private final Reservation.Account account;
    private Caller caller = Caller.STREAM;
    private HeapSize sizes = new HeapSize(GremlinLayout.INSTANCE, true);
    private Set<@Nullable Object> distinct = Set.of();

    /** Where one call of {@code next(n)} ends cannot be seen, but its results are then freed. */
    private final List<WeakReference<Object>> witnesses = new ArrayList<>(0);

    private boolean dropsBatches;
    private long slotBytes;
    private long lastLook;
    private boolean anyDelivered;

    CollectedResults(Reservation reservation) {
        this.reservation = reservation;
        this.account = reservation.account("Collecting this traversal's results");
    }

    /** Whether the traversal is sure to be asked for more. */
    boolean areBeingCollected() {
        return caller == Caller.LIST || caller == Caller.SET;
    }

    void add(Traverser<?> result, HeapMeter heap) {
        if (!anyDelivered && reservation.bytes() > reservation.pool().allowance()) {
            // A barrier may just have let go of everything, and its caller may never ask again.
            heap.measure();
        }
        anyDelivered = true;
        long slots = HeapSize.times(HeapSize.SLOT_BYTES, result.bulk());
        if (!areBeingCollected()) {
            slotBytes += Math.min(slots, reservation.pool().allowance());
            if (heap.allocated() + slotBytes - lastLook >= reservation.pool().allowance()) {
                lastLook = heap.allocated() + slotBytes;
                become(STACK.walk(
                        frames -> callerAmong(frames.limit(FRAMES_SEARCHED).toList())));
            }
        }
        Object value = result.get();
        if (caller == Caller.LIST) {
            keep(slots + sizes.of(value), heap);
        } else if (caller == Caller.SET && distinct.add(value)) {
            keep(2L * HeapSize.ENTRY_BYTES + HeapSize.NUMBER_BYTES + sizes.of(value), heap);
        } else if (caller == Caller.BATCH && !isCached(value)) {
            addToBatch(value);
        }
    }

    private void keep(long bytes, HeapMeter heap) {
        if (!account.tryResize(account.bytes() + bytes, 0)) {
            // The steps may still be charged for what they have passed on.
            heap.measure();
            account.add(bytes);
        }
    }

    private void become(Caller asking) {
        dropsBatches |= witnesses.stream().anyMatch(witness -> witness.refersTo(null));
        Caller found = asking == Caller.BATCH && dropsBatches ? Caller.STREAM : asking;
        if (found != caller) {
            caller = found;
            distinct = found == Caller.SET ? new HashSet<>() : Set.of();
            restart();
        } else if (found == Caller.BATCH) {
            // It refers to what it has measured, and would keep the witnesses alive.
            sizes = new HeapSize(GremlinLayout.INSTANCE, true);
        }
    }

    private void restart() {
        sizes = new HeapSize(GremlinLayout.INSTANCE, true);
        witnesses.clear();
        account.resize(0);
    }

    private void addToBatch(Object value) {
        long size = sizes.of(value);
        if (size > 0 && witnesses.size() < MAX_WITNESSES) {
            witnesses.add(new WeakReference<>(value));
        }
        if (size > 0 && !account.tryResize(account.bytes() + HeapSize.SLOT_BYTES + size, 0)) {
            sizes = new HeapSize(GremlinLayout.INSTANCE, true);
            System.gc();
            become(Caller.BATCH);
            account.add(dropsBatches ? 0 : HeapSize.SLOT_BYTES + size);
        }
    }

    /** The JDK keeps one object for each of these. */
    private static boolean isCached(@Nullable Object value) {
        return value == null
                || ((value instanceof Integer
                                || value instanceof Long
                                || value instanceof Short
                                || value instanceof Byte)
                        && ((Number) value).longValue() == ((Number) value).byteValue());
    }

    /** Only the frames just above the traversal count: an outer one may be collecting something else. */
    private static Caller callerAmong(List<StackWalker.StackFrame> frames) {
        Caller found = Caller.STREAM;
        for (StackWalker.StackFrame frame : frames) {
            Class<?> owner = frame.getDeclaringClass();
            if (owner == Traversal.class) {
                found = switch (frame.getMethodName()) {
                    case "fill" -> Caller.LIST;
                    case "toSet", "toBulkSet" -> Caller.SET;
                    case "next" -> Caller.BATCH;
                    default -> found;
                };
            } else if (!Traversal.class.isAssignableFrom(owner)
                    && !owner.getPackageName().equals(CollectedResults.class.getPackageName())) {
                break;
            }
        }
        return found;
    }
}
