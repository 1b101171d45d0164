package dev.catena.storage.internal.page;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Changes to one commit's pages that are made beside later commits, and that nobody else sees. It keeps its copies in a store of its own, on
 * memory borrowed from the cache, and spills them to free sectors as any writer does; so a crash leaves nothing of it.
 *
 * <p>For one thread at a time. After anything has been thrown, it may only be closed.
 */
public final class PageBranch extends PageWriter {
    private static final int RELIEFS_PER_REPORT = 64;
    private static final int PAGES_FETCHED_TOGETHER = 32;
    private static final int NO_COPY = -1;

    private final PageStore main;
    private final Snapshot base;
    private final PageReader basePages;
    private final Runnable onProgress;

    /** The copies, numbered within each space as they were made, so that a small branch of a large store has a small page table. */
    private final PageWriter copies;

    /** By space and by copy, the number of its page. */
    private final IntArrayList[] originals = new IntArrayList[Spaces.COUNT];

    private final Long2IntOpenHashMap copyNumbers = new Long2IntOpenHashMap();

    private long borrowedBytes;
    private int reliefs;
    private boolean closed;

    /** @param onProgress is called every few pages, and may throw to end the work */
    PageBranch(PageStore main, Snapshot base, Runnable onProgress) {
        super(PageStore.inMemory(main.pageBytes()), base);
        this.main = main;
        this.base = base;
        this.basePages = main.reader(base);
        this.onProgress = onProgress;
        this.copies = new PageWriter(main.sibling(), base);
        copyNumbers.defaultReturnValue(NO_COPY);
        Arrays.setAll(originals, space -> new IntArrayList(0));
    }

    static long key(int space, int number) {
        return (long) space << Integer.SIZE | number;
    }

    @Override
    byte[] unwritten(int space, int number) {
        int copy = copyNumbers.get(key(space, number));
        return copy == NO_COPY ? basePages.read(space, number) : copies.read(space, copy);
    }

    @Override
    public byte[] write(int space, int number, int offset, int length) {
        long key = key(space, number);
        int copy = copyNumbers.get(key);
        if (copy != NO_COPY) {
            return copies.write(space, copy);
        }
        byte[] before = basePages.read(space, number);
        byte[] data = copies.write(space, originals[space].size());
        System.arraycopy(before, 0, data, 0, data.length);
        copyNumbers.put(key, originals[space].size());
        originals[space].add(number);
        return data;
    }

    @Override
    public void relieve() {
        copies.relieve();
        if (++reliefs % RELIEFS_PER_REPORT == 0) {
            borrow(copies.store.cacheBytes());
            main.pace();
            onProgress.run();
        }
    }

    private void borrow(long bytes) {
        if (bytes != borrowedBytes) {
            main.lendCache(bytes - borrowedBytes);
            borrowedBytes = bytes;
        }
    }

    /** Copies the pages that a later commit wrote, so that the branch's view of them replaces that commit's. */
    public void keep(long[] writtenPages) {
        for (long key : writtenPages) {
            write((int) (key >>> Integer.SIZE), (int) key);
            relieve();
        }
    }

    /** Puts its pages in the order of the page table, so that {@link #moveTo} goes through that in sequence. */
    public void sortPages() {
        copies.created.sort(Comparator.comparingLong(copy -> key(copy.space, originalOf(copy))));
    }

    private int originalOf(Page copy) {
        return originals[copy.space].getInt(copy.number);
    }

    /**
     * Hands its pages, and its lists of free slots, to a writer that has written nothing. It copies no bytes. Every commit since the base
     * must have been through {@link #keep}.
     */
    public void moveTo(PageWriter writer) {
        borrow(0);
        writer.created.ensureCapacity(copyNumbers.size());
        int[] numbers = new int[PAGES_FETCHED_TOGETHER];
        for (int from = 0; from < copies.created.size(); from += numbers.length) {
            adopt(
                    writer,
                    copies.created.subList(from, Math.min(copies.created.size(), from + numbers.length)),
                    numbers);
        }
        System.arraycopy(roots, 0, writer.roots, 0, 2 * Spaces.COUNT);
    }

    private void adopt(PageWriter writer, List<Page> some, int[] numbers) {
        // In a loop of their own, these reads wait for memory together.
        for (int i = 0; i < some.size(); i++) {
            numbers[i] = originalOf(some.get(i));
        }
        for (int i = 0; i < some.size(); i++) {
            writer.adopt(some.get(i).space, numbers[i], some.get(i));
        }
    }

    /** Gives back what it has not moved. It may be repeated. */
    public void close() {
        if (!closed) {
            closed = true;
            base.unpinForSystem();
            borrow(0);
            copies.rollBack();
        }
    }
}
