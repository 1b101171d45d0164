package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.VertexValue;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.record.Payloads;
import dev.catena.storage.internal.value.ValueCodec;
import dev.catena.storage.internal.value.Values;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongRBTreeSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The values of one vertex key, each encoded by itself, so that one can be found, added, replaced or removed without
 * work on the others. A removed value leaves a gap, so places never shift.
 */
final class ValueList {
    /** Heap for an array's header, its place in the list, and a node of an index. */
    static final int BYTES_PER_VALUE = 56;

    /** A list of up to so many values is searched without an index, and written back whole after each edit. */
    static final int SHORT = 64;

    /** What a value is looked up by. */
    enum Part {
        ID,
        VALUE;

        @Nullable
        Object of(VertexValue value) {
            return key(this == ID ? value.id() : value.value());
        }

        /** The form in which it is compared. */
        @Nullable
        Object key(@Nullable Object part) {
            return this == ID ? part : Values.withoutZoneNames(part);
        }
    }

    private final ValueCodec codec;
    private final List<byte @Nullable []> values = new ArrayList<>();

    /** Each is made at its first use. An entry is a part's hash above a place, so equal parts lie together in order. */
    private final Map<Part, LongRBTreeSet> indexes = new EnumMap<>(Part.class);

    private int firstPlace;
    private int size;
    private long payloadBytes;

    /** @param payload null for an absent key */
    ValueList(@Nullable ByteReader payload, ValueCodec codec) {
        this.codec = codec;
        while (payload != null && payload.hasMore()) {
            set(end(), Payloads.cutOne(payload));
        }
    }

    int size() {
        return size;
    }

    long payloadBytes() {
        return payloadBytes;
    }

    /** The place that an added value takes. */
    int end() {
        return values.size();
    }

    /** A value as a payload of its own, or null if the place is empty. */
    byte @Nullable [] encoded(int place) {
        return place < end() ? values.get(place) : null;
    }

    VertexValue get(int place) {
        return decode(Objects.requireNonNull(encoded(place)));
    }

    private VertexValue decode(byte[] value) {
        return Payloads.readOne(new ByteReader(value), codec);
    }

    /** The first place whose part is the same as the one given, or -1. */
    int find(Part part, @Nullable Object given) {
        Object wanted = part.key(given);
        if (end() <= SHORT) {
            for (int place = firstPlace; place < end(); place++) {
                if (encoded(place) != null && Objects.deepEquals(part.of(get(place)), wanted)) {
                    return place;
                }
            }
            return -1;
        }
        long lowest = indexEntry(wanted, 0);
        LongRBTreeSet index = indexes.computeIfAbsent(part, this::index);
        for (LongIterator entries = index.tailSet(lowest).iterator(); entries.hasNext(); ) {
            long entry = entries.nextLong();
            if (entry >> Integer.SIZE != lowest >> Integer.SIZE) {
                break;
            } else if (Objects.deepEquals(part.of(get((int) entry)), wanted)) {
                return (int) entry;
            }
        }
        return -1;
    }

    private LongRBTreeSet index(Part part) {
        LongRBTreeSet index = new LongRBTreeSet();
        for (int place = firstPlace; place < end(); place++) {
            if (encoded(place) != null) {
                index.add(indexEntry(part.of(get(place)), place));
            }
        }
        return index;
    }

    private static long indexEntry(@Nullable Object part, int place) {
        return (long) Arrays.deepHashCode(new Object[] {part}) << Integer.SIZE | place;
    }

    /** Replaces a value, removes it if given null, or adds one at the {@link #end}. */
    void set(int place, byte @Nullable [] value) {
        byte[] before = encoded(place);
        if (!indexes.isEmpty()) {
            reindex(place, before == null ? null : decode(before), value == null ? null : decode(value));
        }
        if (place == end()) {
            values.add(value);
        } else {
            values.set(place, value);
        }
        size += (value == null ? 0 : 1) - (before == null ? 0 : 1);
        payloadBytes += (value == null ? 0 : value.length) - (before == null ? 0 : before.length);
        while (firstPlace < end() && values.get(firstPlace) == null) {
            firstPlace++;
        }
    }

    private void reindex(int place, @Nullable VertexValue before, @Nullable VertexValue after) {
        indexes.forEach((part, index) -> {
            if (before != null) {
                index.remove(indexEntry(part.of(before), place));
            }
            if (after != null) {
                index.add(indexEntry(part.of(after), place));
            }
        });
    }

    /** The key's payload, as far as so many values. */
    ByteWriter payload(int mostValues) {
        ByteWriter out = new ByteWriter();
        int written = 0;
        for (int place = firstPlace; written < Math.min(size, mostValues); place++) {
            byte[] value = values.get(place);
            if (value != null) {
                Payloads.appendOne(out, value, ++written < size);
            }
        }
        return out;
    }
}
