package dev.catena.engine.internal.group;

import dev.catena.engine.internal.batch.LongIds;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.engine.internal.run.Execution;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers the values of one column in the order in which they first come. A value is the same in whatever vector. */
final class Dictionary {
    private static final int RECENT_TEXTS = 1 << 10;

    private final Execution execution;
    private final @Nullable LongIds[] byType = new LongIds[Vector.Type.values().length];
    private final Vector scratch;
    private Object2IntOpenHashMap<Object> objects = new Object2IntOpenHashMap<>(0);

    /** Cached texts are shared objects, so most are known by identity. */
    private @Nullable Object[] recentTexts = {};

    private int[] recentIds = {};
    private int nullId = LongIds.NONE;
    private int size;
    private long objectBytes;

    Dictionary(Execution execution) {
        this.execution = execution;
        this.scratch = execution.newVector();
    }

    int size() {
        return size;
    }

    /** @param adds false to give {@link LongIds#NONE} for a value that is new */
    void number(Vector values, int[] rows, int count, int[] ids, boolean adds) {
        Vector.Type type = values.type;
        if (type == Vector.Type.OBJECT || type == Vector.Type.DOUBLE) {
            if (recentIds.length == 0 && count > RECENT_TEXTS / 16) {
                recentTexts = new Object[RECENT_TEXTS];
                recentIds = new int[RECENT_TEXTS];
            }
            for (int i = 0; i < count; i++) {
                ids[rows[i]] = numberOf(values.get(rows[i]), adds);
            }
            return;
        }
        LongIds table = tableOf(type);
        long limit = type.isElement() ? execution.transaction().refLimit(type.kind()) : 0;
        long[] keys = values.longs;
        for (int i = 0; i < count; i++) {
            long key = keys[rows[i]];
            ids[rows[i]] = key == Vector.NULL ? numberOfNull(adds) : numberOf(table, key, limit, adds);
        }
    }

    private LongIds tableOf(Vector.Type type) {
        LongIds table = byType[type.ordinal()];
        if (table == null) {
            table = new LongIds();
            byType[type.ordinal()] = table;
        }
        return table;
    }

    private int numberOf(LongIds table, long key, long limit, boolean adds) {
        int known = adds ? table.putIfAbsent(key, size, limit) : table.get(key);
        return known == LongIds.NONE && adds ? size++ : known;
    }

    private int numberOfNull(boolean adds) {
        if (nullId == LongIds.NONE && adds) {
            nullId = size++;
        }
        return nullId;
    }

    private int numberOf(@Nullable Object value, boolean adds) {
        if (value == null) {
            return numberOfNull(adds);
        } else if (value instanceof String text && recentIds.length > 0) {
            int place = HashCommon.mix(text.hashCode()) & RECENT_TEXTS - 1;
            if (recentTexts[place] == text) {
                return recentIds[place];
            }
            recentIds[place] = numberOfObject(text, adds);
            recentTexts[place] = recentIds[place] == LongIds.NONE ? null : text;
            return recentIds[place];
        }
        Object key = value instanceof String ? value : execution.dialect.key(value);
        Vector.Type type = scratch.typeOf(key);
        long bits = type == Vector.Type.OBJECT || type == Vector.Type.DOUBLE ? Vector.NULL : scratch.bitsOf(type, key);
        if (bits != Vector.NULL) {
            return numberOf(tableOf(type), bits, 0, adds);
        }
        int before = size;
        int id = numberOfObject(key, adds);
        // The value itself is counted by whoever keeps it.
        objectBytes += size > before && key != value ? execution.memory.sizeOf(key) : 0;
        return id;
    }

    private int numberOfObject(Object key, boolean adds) {
        int known = objects.getOrDefault(key, LongIds.NONE);
        if (known == LongIds.NONE && adds) {
            objects.put(key, size);
            objectBytes += 4 * HeapSize.SLOT_BYTES;
            return size++;
        }
        return known;
    }

    long bytes(boolean grows) {
        long bytes = objectBytes;
        for (LongIds table : byType) {
            bytes += table == null ? 0 : table.bytes(grows);
        }
        return bytes;
    }

    void clear() {
        for (LongIds table : byType) {
            if (table != null) {
                table.clear();
            }
        }
        if (!objects.isEmpty()) {
            objects = new Object2IntOpenHashMap<>(0);
            Arrays.fill(recentTexts, null);
        }
        nullId = LongIds.NONE;
        size = 0;
        objectBytes = 0;
    }
}
