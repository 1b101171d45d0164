package dev.catena.engine.internal.search;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.LongIds;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.storage.internal.Kind;
import java.util.Arrays;
import java.util.stream.Stream;

/** Numbers partial matches by their input row and some vertices, in the order in which they first come. */
final class Visits {
    private static final int REF_BITS = 36;

    /** So that a number and a ref fit a long together. */
    static final int MAX_SIZE = 1 << 26;

    final int[] slots;

    private final Scope scope;
    private final LongIds[] levels;
    private final int[] sizes;
    private int[] numbers = {};

    Visits(Scope scope, long vertices) {
        this.scope = scope;
        this.slots = Slots.stream(vertices).toArray();
        this.levels = Stream.generate(LongIds::new).limit(slots.length).toArray(LongIds[]::new);
        this.sizes = new int[slots.length];
    }

    int size() {
        return sizes[sizes.length - 1];
    }

    /** Each row's number, at its position. */
    int[] number(Matches batch) {
        numbers = Batch.withRoom(numbers, batch.extent);
        boolean oneOrigin = scope.entry.input().size == 1;
        for (int level = 0; level < slots.length; level++) {
            long[] refs = batch.column(slots[level]).longs;
            int[] prefixes = level == 0 ? batch.origins : numbers;
            boolean alone = level == 0 && oneOrigin;
            long limit = alone ? scope.catalog.view().refLimit(Kind.VERTEX) : 0;
            for (int i = 0; i < batch.size; i++) {
                int row = batch.rows[i];
                int known = levels[level].putIfAbsent(
                        alone ? refs[row] : (long) prefixes[row] << REF_BITS | refs[row], sizes[level], limit);
                numbers[row] = known == LongIds.NONE ? sizes[level]++ : known;
            }
        }
        return numbers;
    }

    long bytes() {
        long bytes = 0;
        for (LongIds level : levels) {
            bytes += level.bytes();
        }
        return bytes;
    }

    void clear() {
        if (sizes[0] > 0) {
            for (LongIds level : levels) {
                level.clear();
            }
            Arrays.fill(sizes, 0);
        }
    }
}
