package dev.catena.engine.internal.spill;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.RunMemory;
import dev.catena.storage.internal.RefCursor;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The build side of a hash join: refs by the hash of their key. If it does not fit in memory, it lies sorted on disk. */
public final class JoinTable {
    private static final String ACTIVITY = "A join";
    private static final int ENTRY_BYTES = 48;
    private static final int STORED_BYTES = Integer.BYTES + Long.BYTES;
    private static final int ENTRIES_PER_BLOCK = 256;

    private final Execution execution;
    private final RunMemory.Account memory;
    private final Sorter overflow;
    private final Vector[] pair;
    private final Batch batch = new Batch();

    private IntArrayList hashes = new IntArrayList();
    private LongArrayList refs = new LongArrayList();

    /** In memory: each bucket's first entry and each entry's next, plus one. */
    private int[] heads = {};

    private int[] following = {};
    private boolean spilled;
    private @Nullable SpillFile file;

    public JoinTable(Execution execution) {
        this.execution = execution;
        this.memory = execution.memory.account(ACTIVITY);
        this.overflow = Sorter.byColumn(execution, ACTIVITY, 2, 0);
        this.pair = execution.newVectors(2);
    }

    public void add(int hash, long ref) {
        hashes.add(hash);
        refs.add(ref);
        if (refs.size() % ENTRIES_PER_BLOCK == 0
                && (spilled || !memory.resizeOrSpill((long) ENTRY_BYTES * refs.size(), 2))) {
            spilled = true;
            moveToSorter();
        }
    }

    private void moveToSorter() {
        for (int from = 0; from < refs.size(); from += Batch.MAX_ROWS) {
            int count = Math.min(Batch.MAX_ROWS, refs.size() - from);
            long[] keys = pair[0].asLongs(Vector.Type.LONG, count);
            for (int i = 0; i < count; i++) {
                keys[i] = hashes.getInt(from + i);
            }
            refs.getElements(from, pair[1].asLongs(Vector.Type.LONG, count), 0, count);
            overflow.add(pair, null, Batch.ALL_ROWS, count);
        }
        hashes = new IntArrayList();
        refs = new LongArrayList();
        memory.resize(0);
    }

    public void finish() {
        if (spilled) {
            moveToSorter();
            write();
            return;
        }
        heads = new int[2 * Integer.highestOneBit(refs.size() + 1)];
        following = new int[refs.size()];
        for (int entry = refs.size() - 1; entry >= 0; entry--) {
            int bucket = bucketOf(hashes.getInt(entry));
            following[entry] = heads[bucket];
            heads[bucket] = entry + 1;
        }
    }

    private int bucketOf(int hash) {
        return HashCommon.mix(hash) & heads.length - 1;
    }

    /** From then on {@link #hashes} holds the first of each block. */
    private void write() {
        SpillFile sorted = new SpillFile(execution, ACTIVITY);
        file = sorted;
        overflow.finish();
        try (DataOutputStream out = new DataOutputStream(sorted.output())) {
            for (long written = 0; overflow.read(Batch.MAX_ROWS, pair, batch); ) {
                for (int i = 0; i < batch.size; i++) {
                    if (written++ % ENTRIES_PER_BLOCK == 0) {
                        hashes.add((int) pair[0].longs[i]);
                    }
                    out.writeInt((int) pair[0].longs[i]);
                    out.writeLong(pair[1].longs[i]);
                }
            }
        } catch (IOException e) {
            throw sorted.failure(e);
        }
        overflow.close();
        memory.resize(2L * Integer.BYTES * hashes.size());
    }

    /** The refs that were added with a hash, in that order. */
    public RefCursor find(int hash) {
        return file != null ? new StoredEntries(file, hash) : new Entries(hash);
    }

    public void close() {
        hashes = new IntArrayList();
        refs = new LongArrayList();
        heads = IntArrays.EMPTY_ARRAY;
        following = IntArrays.EMPTY_ARRAY;
        spilled = false;
        overflow.close();
        memory.resize(0);
        if (file != null) {
            file.close();
            file = null;
        }
    }

    private final class Entries implements RefCursor {
        private final int hash;
        private int next;
        private long ref;

        Entries(int hash) {
            this.hash = hash;
            this.next = heads[bucketOf(hash)];
        }

        @Override
        public boolean next() {
            while (next != 0) {
                int entry = next - 1;
                next = following[entry];
                if (hashes.getInt(entry) == hash) {
                    ref = refs.getLong(entry);
                    return true;
                }
            }
            return false;
        }

        @Override
        public long ref() {
            return ref;
        }
    }

    private final class StoredEntries implements RefCursor {
        private final SpillFile sorted;
        private final int hash;
        private final ByteBuffer block =
                ByteBuffer.allocate(ENTRIES_PER_BLOCK * STORED_BYTES).limit(0);
        private int nextBlock;
        private long ref;

        StoredEntries(SpillFile sorted, int hash) {
            this.sorted = sorted;
            this.hash = hash;
            // The last block that starts with a lower hash.
            for (int high = hashes.size(); high - nextBlock > 1; ) {
                int middle = (nextBlock + high) >>> 1;
                if (hashes.getInt(middle) < hash) {
                    nextBlock = middle;
                } else {
                    high = middle;
                }
            }
        }

        @Override
        public boolean next() {
            while (block.hasRemaining() || load()) {
                int stored = block.getInt();
                ref = block.getLong();
                if (stored == hash) {
                    return true;
                }
            }
            return false;
        }

        private boolean load() {
            if (nextBlock == hashes.size() || hashes.getInt(nextBlock) > hash) {
                return false;
            }
            try {
                sorted.read(block.clear(), (long) nextBlock++ * block.capacity());
            } catch (IOException e) {
                throw sorted.failure(e);
            }
            return block.flip().hasRemaining();
        }

        @Override
        public long ref() {
            return ref;
        }
    }
}
