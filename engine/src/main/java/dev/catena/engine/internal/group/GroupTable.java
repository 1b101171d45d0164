package dev.catena.engine.internal.group;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.LongIds;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Execution;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.stream.Stream;

/** Numbers the combinations of some keys in the order in which they first come. With no keys, all rows are group zero. */
public final class GroupTable {
    /** After {@link #number}: each row's group, at its position. */
    public int[] groups = {};

    /** After {@link #number}: the positions of the rows that began a group. */
    public int[] firsts = {};

    public int firstCount;

    private final Execution execution;
    private final Dictionary[] dictionaries;

    /** Each numbers the pairs of the combination so far and the next key. */
    private final LongIds[] pairs;

    private final int[] pairCounts;
    private int[] keyIds = {};
    private int size;

    public GroupTable(Execution execution, int keys) {
        this.execution = execution;
        this.dictionaries =
                Stream.generate(() -> new Dictionary(execution)).limit(keys).toArray(Dictionary[]::new);
        this.pairs = Stream.generate(LongIds::new).limit(Math.max(0, keys - 1)).toArray(LongIds[]::new);
        this.pairCounts = new int[pairs.length];
    }

    public int size() {
        return size;
    }

    /**
     * @param keys the first so many vectors are the keys
     * @param adds false to give a negative number to the rows of groups that are new
     */
    public void number(Vector[] keys, int[] rows, int count, boolean adds) {
        int extent = count == 0 ? 0 : rows[count - 1] + 1;
        groups = Batch.withRoom(groups, extent);
        firsts = Batch.withRoom(firsts, count);
        if (dictionaries.length == 0) {
            Arrays.fill(groups, 0, extent, 0);
        } else {
            dictionaries[0].number(keys[0], rows, count, groups, adds);
        }
        for (int key = 1; key < dictionaries.length; key++) {
            keyIds = Batch.withRoom(keyIds, extent);
            dictionaries[key].number(keys[key], rows, count, keyIds, adds);
            combine(key - 1, rows, count, adds);
        }
        int total =
                pairs.length > 0 ? pairCounts[pairs.length - 1] : dictionaries.length > 0 ? dictionaries[0].size() : 1;
        firstCount = 0;
        for (int i = 0; i < count && size < total; i++) {
            if (groups[rows[i]] == size) {
                firsts[firstCount++] = rows[i];
                size++;
            }
        }
    }

    private void combine(int level, int[] rows, int count, boolean adds) {
        LongIds table = pairs[level];
        int next = pairCounts[level];
        for (int i = 0; i < count; i++) {
            int row = rows[i];
            long pair = (long) groups[row] << Integer.SIZE | keyIds[row];
            int known = adds ? table.putIfAbsent(pair, next, 0) : pair < 0 ? LongIds.NONE : table.get(pair);
            groups[row] = known == LongIds.NONE && adds ? next++ : known;
        }
        pairCounts[level] = next;
    }

    /** Puts, at each row's position, a hash that is the same for the rows of one group. */
    public void hash(Vector[] keys, int[] rows, int count, Vector target) {
        long[] hashes = target.asLongs(Vector.Type.LONG, rows[count - 1] + 1);
        for (int i = 0; i < count; i++) {
            int hash = 0;
            for (int key = 0; key < dictionaries.length; key++) {
                Object value = keys[key].get(rows[i]);
                hash = HashCommon.mix(hash)
                        + (value == null ? 0 : execution.dialect.key(value).hashCode());
            }
            hashes[rows[i]] = hash;
        }
    }

    /** Without the values themselves; with room for more groups, if it still grows. */
    public long bytes(boolean grows) {
        long bytes = 0;
        for (Dictionary dictionary : dictionaries) {
            bytes += dictionary.bytes(grows);
        }
        for (LongIds table : pairs) {
            bytes += table.bytes(grows);
        }
        return bytes;
    }

    /** The heap that the keys of the rows that began a group keep alive. */
    public long sizeOfFirsts(Vector[] keys) {
        long bytes = 0;
        for (int key = 0; key < dictionaries.length; key++) {
            for (int i = 0; i < firstCount && keys[key].type == Vector.Type.OBJECT; i++) {
                bytes += execution.memory.sizeOf(keys[key].objects[firsts[i]]);
            }
        }
        return bytes;
    }

    public void clear() {
        if (size > 0) {
            for (Dictionary dictionary : dictionaries) {
                dictionary.clear();
            }
            for (LongIds table : pairs) {
                table.clear();
            }
            Arrays.fill(pairCounts, 0);
        }
        size = 0;
    }
}
