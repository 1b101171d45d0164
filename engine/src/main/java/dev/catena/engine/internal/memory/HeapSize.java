package dev.catena.engine.internal.memory;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the heap that values keep alive. One instance counts a large object once however often it meets it, and a
 * small one once if it met it lately, so that it needs little memory of its own.
 */
public final class HeapSize {
    public static final int OBJECT_BYTES = 16;
    public static final int REFERENCE_BYTES = Runtime.getRuntime().maxMemory() < 31L << 30 ? 4 : 8;

    /** A place in a growing list, with its share of the spare room and of the copy made while it grows. */
    public static final int SLOT_BYTES = 2 * REFERENCE_BYTES;

    public static final int ENTRY_BYTES = 24 + 7 * REFERENCE_BYTES;
    public static final int NUMBER_BYTES = 24;
    public static final int STRING_BYTES = 48;

    private static final int UNKNOWN_BYTES = 64;
    private static final int LARGE_BYTES = 2048;
    private static final int HEAP_REGION_BYTES = 1 << 20;
    private static final long MAX_BYTES = 1L << 50;
    private static final int MAX_DEPTH = 40;
    private static final int RECENT_PLACES = 512;
    private static final int OBJECTS_WORTH_A_MEMORY = 32;

    /** Of a long collection, about this many pairs of members are read each time the position grows by a factor e. */
    private static final int SAMPLING_DENSITY = 16;

    /** Knows the classes of a query language. */
    public interface Layout {
        long UNKNOWN = -1;

        /** The size of a value that leads to nothing large, or {@link #UNKNOWN}. */
        long flatSize(Object value);

        /** The size of a value with its parts, or {@link #UNKNOWN} to treat it as one of the JDK's. */
        long deepSize(Object value, HeapSize parts);
    }

    private final Layout layout;
    private final boolean samples;
    private @Nullable Object @Nullable [] recent;
    private @Nullable Set<Object> large;
    private @Nullable Deque<Object> tooDeep;
    private long bytesInLarge;
    private long objectsOpened;
    private int objectsMet;
    private int depth;

    /** @param samples whether long collections are judged by some of their members */
    public HeapSize(Layout layout, boolean samples) {
        this.layout = layout;
        this.samples = samples;
    }

    /** What a value adds to those that this instance has measured. */
    public long of(@Nullable Object value) {
        long size = visit(value);
        while (depth == 0 && tooDeep != null && !tooDeep.isEmpty()) {
            size += deepSize(tooDeep.pop());
        }
        return size;
    }

    /** The sum over members, or an estimate of it. */
    public <T extends @Nullable Object> long sum(Iterator<T> members, ToLongFunction<? super T> size) {
        long total = 0;
        long position = 0;
        while (members.hasNext() && total < MAX_BYTES) {
            // Neighbours share most, so what the second of two adds is typical of those that are skipped.
            total += size.applyAsLong(members.next());
            long each = members.hasNext() ? size.applyAsLong(members.next()) : 0;
            long skipped = 0;
            for (long gap = gapAfter(position); skipped < gap && members.hasNext(); skipped++) {
                members.next();
            }
            total += times(each, 1 + skipped);
            position += 2 + skipped;
        }
        return total;
    }

    /** How many objects it has opened, which is a measure of its work. */
    long objectsOpened() {
        return objectsOpened;
    }

    /** A product that cannot overflow a sum of sizes. */
    public static long times(long bytes, long count) {
        return (long) Math.min((double) bytes * count, MAX_BYTES);
    }

    /** The gaps vary, so that they keep no rhythm with the data, and are the same each time, so that results agree. */
    private long gapAfter(long position) {
        long mean = samples ? position / SAMPLING_DENSITY : 0;
        return mean < 2 ? 0 : mean / 2 + (position * 0x9E3779B97F4A7C15L >>> 33) % mean;
    }

    private long visit(@Nullable Object value) {
        if (value == null || value instanceof Boolean || value instanceof Enum) {
            return 0;
        } else if (value instanceof String text) {
            return sizeOfText(text);
        } else if (value instanceof Number && !(value instanceof BigInteger || value instanceof BigDecimal)) {
            return NUMBER_BYTES;
        }
        long flat = layout.flatSize(value);
        if (flat != Layout.UNKNOWN) {
            return flat;
        } else if ((large != null && large.contains(value)) || isRecent(value)) {
            return 0;
        } else if (depth < MAX_DEPTH) {
            return deepSize(value);
        }
        if (tooDeep == null) {
            tooDeep = new ArrayDeque<>();
        }
        tooDeep.push(value);
        large().add(value);
        return 0;
    }

    private long sizeOfText(String text) {
        if (text.length() >= LARGE_BYTES / 2 ? !large().add(text) : isRecent(text)) {
            return 0;
        }
        int bits = 0;
        for (int i = 0; i < text.length(); i++) {
            bits |= text.charAt(i);
        }
        return STRING_BYTES + array((long) text.length() * (bits > 0xFF ? 2 : 1));
    }

    private boolean isRecent(Object value) {
        if (recent == null) {
            if (++objectsMet < OBJECTS_WORTH_A_MEMORY) {
                return false;
            }
            recent = new Object[RECENT_PLACES];
        }
        int hash =
                value instanceof String text && text.length() < 32 ? text.hashCode() : System.identityHashCode(value);
        Object before = recent[hash & RECENT_PLACES - 1];
        recent[hash & RECENT_PLACES - 1] = value;
        return before == value;
    }

    private Set<Object> large() {
        if (large == null) {
            large = Collections.newSetFromMap(new IdentityHashMap<>(4));
        }
        return large;
    }

    private long deepSize(Object value) {
        long inLargeBefore = bytesInLarge;
        depth++;
        objectsOpened++;
        long size = layout.deepSize(value, this);
        size = Math.min(MAX_BYTES, size == Layout.UNKNOWN ? sizeInJdk(value) : size);
        depth--;
        if (size - (bytesInLarge - inLargeBefore) >= LARGE_BYTES) {
            large().add(value);
            bytesInLarge = inLargeBefore + size;
        }
        return size;
    }

    private long sizeInJdk(Object value) {
        if (value instanceof Map<?, ?> map) {
            return table(map.size()) + sum(map.entrySet().iterator(), this::sizeOfBoth);
        } else if (value instanceof Collection<?> members) {
            boolean packed = members instanceof RandomAccess || members instanceof ArrayDeque;
            long own = packed ? STRING_BYTES + (long) SLOT_BYTES * members.size() : table(members.size());
            return own
                    + (members instanceof List<?> list && packed ? sumOfList(list) : sum(members.iterator(), this::of));
        } else if (value instanceof Map.Entry<?, ?> entry) {
            return ENTRY_BYTES + sizeOfBoth(entry);
        } else if (value instanceof Object[] members) {
            return OBJECT_BYTES + (long) REFERENCE_BYTES * members.length + sumOfList(Arrays.asList(members));
        } else if (value.getClass().isArray()) {
            return OBJECT_BYTES + array((long) Array.getLength(value) * (value instanceof byte[] ? 1 : Long.BYTES));
        } else if (value instanceof ByteBuffer buffer) {
            return UNKNOWN_BYTES + array(buffer.capacity());
        } else if (value instanceof BigInteger number) {
            return UNKNOWN_BYTES + array(number.bitLength() / Byte.SIZE);
        }
        return UNKNOWN_BYTES + (value instanceof BigDecimal number ? of(number.unscaledValue()) : 0);
    }

    /** As {@link #sum}, without passing the members that it skips. */
    private long sumOfList(List<?> list) {
        long total = 0;
        for (int position = 0; position < list.size() && total < MAX_BYTES; ) {
            total += of(list.get(position));
            long stoodFor = Math.min(1 + gapAfter(position), list.size() - position - 1);
            total += stoodFor == 0 ? 0 : times(of(list.get(position + 1)), stoodFor);
            position += 1 + (int) stoodFor;
        }
        return total;
    }

    private long sizeOfBoth(Map.Entry<?, ?> entry) {
        return of(entry.getKey()) + (entry.getValue() == entry.getKey() ? 0 : of(entry.getValue()));
    }

    private static long table(int entries) {
        return UNKNOWN_BYTES + (entries == 0 ? 0 : 20L * REFERENCE_BYTES + (long) ENTRY_BYTES * entries);
    }

    /** The default collector gives a large array whole regions. */
    private static long array(long bytes) {
        return bytes < HEAP_REGION_BYTES / 2 ? bytes : (bytes / HEAP_REGION_BYTES + 1) * HEAP_REGION_BYTES;
    }
}
