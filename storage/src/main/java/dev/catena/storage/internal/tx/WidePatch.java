package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.record.BlockReader;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A patch that has grown too wide to copy at each write, as a hash table in the order of the patch's entries. */
final class WidePatch {
    /** Heap for an array's header and a key's place in the table. */
    static final int BYTES_PER_KEY = 48;

    /** An empty payload removes its key, unless the key has a list. */
    private final Int2ObjectLinkedOpenHashMap<byte[]> payloads = new Int2ObjectLinkedOpenHashMap<>();

    /** The keys whose values are being edited one at a time. No list is empty. */
    private final Int2ObjectOpenHashMap<ValueList> lists = new Int2ObjectOpenHashMap<>(0);

    WidePatch(byte[] patch) {
        for (BlockReader entries = new BlockReader().reset(patch); entries.next(); ) {
            int start = entries.payloadStart();
            payloads.put(entries.key(), Arrays.copyOfRange(patch, start, start + entries.payloadLength()));
        }
    }

    int size() {
        return payloads.size();
    }

    boolean has(int key) {
        return payloads.containsKey(key);
    }

    @Nullable
    ValueList list(int key) {
        return lists.get(key);
    }

    /** The payload of a key that the patch {@link #has}, as far as so many values at least; null if it is removed. */
    @Nullable
    ByteReader payload(int key, int mostValues) {
        ValueList list = list(key);
        if (list != null) {
            ByteWriter joined = list.payload(mostValues);
            return new ByteReader().reset(joined.array(), 0, joined.length());
        }
        byte[] payload = payloads.get(key);
        return payload.length == 0 ? null : new ByteReader(payload);
    }

    /** The heap that is charged for a key. */
    long chargedBytes(int key) {
        ValueList list = list(key);
        return list != null ? chargedBytes(list) : has(key) ? chargedForPayload(payloads.get(key).length) : 0;
    }

    static long chargedBytes(ValueList list) {
        return chargedForPayload(list.payloadBytes()) + (long) ValueList.BYTES_PER_VALUE * list.end();
    }

    static long chargedForPayload(long payloadBytes) {
        return BYTES_PER_KEY + ElementWriter.COPIES_OF_A_PATCH * payloadBytes;
    }

    void put(int key, byte[] payload) {
        payloads.put(key, payload);
        lists.remove(key);
    }

    void put(int key, ValueList list) {
        lists.put(key, list);
        payloads.put(key, Bytes.EMPTY);
    }

    /** Leaves a key as it is stored. */
    void forget(int key) {
        payloads.remove(key);
        lists.remove(key);
    }

    /** The keys that an element has after the patch, given those that it had. */
    int[] keys(int[] stored) {
        IntLinkedOpenHashSet keys = new IntLinkedOpenHashSet(stored);
        for (int key : payloads.keySet()) {
            if (payloads.get(key).length == 0 && !lists.containsKey(key)) {
                keys.remove(key);
            } else if (key != BlockReader.ID_KEY) {
                keys.add(key);
            }
        }
        return keys.toIntArray();
    }

    byte[] encode() {
        ByteWriter out = new ByteWriter();
        for (int key : payloads.keySet()) {
            ByteReader payload = payload(key, Integer.MAX_VALUE);
            BlockReader.writeEntry(
                    out,
                    key,
                    payload == null ? Bytes.EMPTY : payload.array(),
                    payload == null ? 0 : payload.remaining(),
                    false);
        }
        return out.toArray();
    }
}
