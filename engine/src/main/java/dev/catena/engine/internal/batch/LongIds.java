package dev.catena.engine.internal.batch;

import java.util.Arrays;

/** Gives longs the numbers that its owner chooses. Many small ones get an array, and all others a hash table. */
public final class LongIds {
    public static final int NONE = -1;

    private static final int FIRST_CAPACITY = 16;
    private static final int KEPT_CAPACITY = 1 << 12;

    /** Clearing a place in an array costs about this many times less than an entry in a table. */
    private static final int PLACES_WORTH_ONE_ENTRY = 48;

    private static final int[] NO_IDS = {};

    private long[] keys = new long[FIRST_CAPACITY];

    /** Each number plus one, so that zero is a free place. */
    private int[] ids = new int[FIRST_CAPACITY];

    private int[] direct = NO_IDS;
    private int hashed;
    private int shift = Long.SIZE - Integer.numberOfTrailingZeros(FIRST_CAPACITY);

    /** @param keyLimit the keys are expected to lie from zero up to this, or zero if they may be any */
    public int putIfAbsent(long key, int id, long keyLimit) {
        if (key >= 0 && key < direct.length) {
            int known = direct[(int) key];
            if (known == 0) {
                direct[(int) key] = id + 1;
            }
            return known - 1;
        }
        int place = placeOf(key);
        if (ids[place] != 0) {
            return ids[place] - 1;
        }
        keys[place] = key;
        ids[place] = id + 1;
        if (++hashed > ids.length / 2) {
            grow(keyLimit);
        }
        return NONE;
    }

    public int get(long key) {
        return (key >= 0 && key < direct.length ? direct[(int) key] : ids[placeOf(key)]) - 1;
    }

    private int placeOf(long key) {
        int place = (int) (key * 0x9E3779B97F4A7C15L >>> shift);
        while (ids[place] != 0 && keys[place] != key) {
            place = place + 1 & ids.length - 1;
        }
        return place;
    }

    private void grow(long keyLimit) {
        long[] oldKeys = keys;
        int[] oldIds = ids;
        boolean goesDirect =
                keyLimit > direct.length && keyLimit < Math.min(1 << 28, (long) hashed * PLACES_WORTH_ONE_ENTRY);
        if (goesDirect) {
            direct = Arrays.copyOf(direct, (int) keyLimit);
        }
        resize(goesDirect ? FIRST_CAPACITY : ids.length * (ids.length < KEPT_CAPACITY ? 4 : 2));
        for (int place = 0; place < oldIds.length; place++) {
            if (oldIds[place] != 0) {
                putIfAbsent(oldKeys[place], oldIds[place] - 1, 0);
            }
        }
    }

    private void resize(int capacity) {
        keys = new long[capacity];
        ids = new int[capacity];
        shift = Long.SIZE - Integer.numberOfTrailingZeros(capacity);
        hashed = 0;
    }

    /** With the copy that it makes as it grows. */
    public long bytes() {
        return 24L * ids.length + (long) Integer.BYTES * direct.length;
    }

    /** @param grows whether to count the room that its next growth takes */
    public long bytes(boolean grows) {
        int times = !grows ? 1 : ids.length < KEPT_CAPACITY ? 4 : 2;
        return 12L * times * ids.length + (long) Integer.BYTES * direct.length;
    }

    public void clear() {
        direct = NO_IDS;
        if (ids.length > KEPT_CAPACITY || (ids.length > FIRST_CAPACITY && hashed < ids.length / 32)) {
            resize(FIRST_CAPACITY);
        } else if (hashed > 0) {
            Arrays.fill(ids, 0);
            hashed = 0;
        }
    }
}
