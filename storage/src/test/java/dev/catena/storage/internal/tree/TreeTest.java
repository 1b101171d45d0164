package dev.catena.storage.internal.tree;

import static dev.catena.storage.internal.GraphView.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.commit.SavedState;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageStore;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.page.Snapshots;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.record.Slot;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The B+tree against a sorted set. */
class TreeTest {
    private static final byte[] END = {(byte) 0xFF};

    private final NavigableSet<byte[]> model = new TreeSet<>(Arrays::compareUnsigned);
    private PageWriter pages;
    private TreeWriter trees;
    private int root;

    private void start(int pageBytes) {
        pages = new Snapshots(PageStore.inMemory(pageBytes), SavedState.empty(), Long.MAX_VALUE).writer();
        trees = new TreeWriter(pages);
        root = trees.create();
    }

    /** Few distinct bytes and long common starts, so that keys collide and separators grow long. */
    private byte[] key(Random random) {
        int longest = TreeWriter.maxKeyBytes(pages.pageBytes());
        byte[] key = new byte[random.nextInt(4) == 0 ? longest - random.nextInt(3) : 1 + random.nextInt(12)];
        for (int at = Math.max(0, key.length - 8); at < key.length; at++) {
            key[at] = (byte) (random.nextInt(3) * 0x7F);
        }
        return key;
    }

    private List<ByteBuffer> scan(byte[] from, byte[] to, boolean descending) {
        List<ByteBuffer> keys = new ArrayList<>();
        for (KeyCursor cursor = new TreeCursor(pages, root, from, to, descending); cursor.next(); ) {
            keys.add(ByteBuffer.wrap(cursor.copy()));
        }
        return keys;
    }

    private void assertRange(byte[] from, byte[] to) {
        NavigableSet<byte[]> range =
                Arrays.compareUnsigned(from, to) <= 0 ? model.subSet(from, true, to, false) : new TreeSet<>();
        assertThat(scan(from, to, false))
                .isEqualTo(range.stream().map(ByteBuffer::wrap).toList());
        assertThat(scan(from, to, true))
                .isEqualTo(range.descendingSet().stream().map(ByteBuffer::wrap).toList());
        if (range.size() < 2) {
            assertThat(TreeEstimate.count(pages, root, from, to)).isEqualTo(range.size());
        }
    }

    private void assertStartedTogether(List<byte[]> starts) {
        TreeCursor[] cursors = starts.stream()
                .map(from -> new TreeCursor(pages, root, from, END, false))
                .toArray(TreeCursor[]::new);
        TreeCursor.startTogether(cursors);
        for (int i = 0; i < cursors.length; i++) {
            assertThat(cursors[i].next() ? cursors[i].copy() : null).isEqualTo(model.ceiling(starts.get(i)));
        }
    }

    private long pagesInUse() {
        Slot slots = new Slot(pages, Layout.TREES, pages.pageBytes());
        long used = slots.limit() - Layout.FIXED_TREES;
        for (long free = slots.firstFree(); free != NONE; free = slots.nextFree()) {
            slots.read(free);
            used--;
        }
        return used;
    }

    @ParameterizedTest(name = "pages of {0}, seed {1}")
    @CsvSource({"512, 1", "512, 2", "512, 3", "1024, 4", "4096, 5", "32768, 6"})
    void growsAndShrinksLikeASortedSet(int pageBytes, long seed) {
        start(pageBytes);
        Random random = new Random(seed);
        for (int step = 0; step < 12_000; step++) {
            byte[] key = key(random);
            if (random.nextInt(10) < (step / 3000 % 2 == 0 ? 9 : 3)) {
                trees.insert(root, key);
                model.add(key);
            } else {
                byte[] doomed = random.nextInt(5) == 0 || model.ceiling(key) == null ? key : model.ceiling(key);
                trees.remove(root, doomed);
                model.remove(doomed);
            }
            if (step % 200 == 0) {
                assertRange(key(random), key(random));
                assertStartedTogether(List.of(key, key(random), key(random), Bytes.EMPTY));
                assertRange(key, Arrays.copyOf(key, key.length + 1));
            }
        }
        assertRange(Bytes.EMPTY, END);
        List<byte[]> rest = new ArrayList<>(model);
        Collections.shuffle(rest, random);
        rest.forEach(key -> trees.remove(root, key));
        assertThat(scan(Bytes.EMPTY, END, false)).isEmpty();
        assertThat(pagesInUse()).isEqualTo(1);
    }

    @Test
    void keysInOrderFillTheirPagesAndASearchReadsFew() {
        start(4096);
        LongStream.range(0, 100_000)
                .forEach(i -> trees.insert(root, new ByteWriter().writeLong(i).toArray()));
        assertThat(pagesInUse()).isLessThan(100_000 * 11 / 4096 * 120 / 100);
        long before = pages.recordsRead();
        assertThat(scan(
                        new ByteWriter().writeLong(777).toArray(),
                        new ByteWriter().writeLong(778).toArray(),
                        false))
                .hasSize(1);
        assertThat(pages.recordsRead() - before).isLessThanOrEqualTo(3);
        assertThat(TreeEstimate.count(pages, root, null, null)).isBetween(50_000L, 200_000L);
        trees.destroy(root);
        assertThat(pagesInUse()).isZero();
    }

    @Test
    void aLongTreeIsAMapInWhichZeroIsAbsent() {
        start(512);
        Random random = new Random(1);
        long[] values = new long[2000];
        for (int step = 0; step < 20_000; step++) {
            int key = random.nextInt(values.length);
            values[key] = random.nextInt(3) == 0 ? 0 : random.nextLong();
            LongTree.update(pages, trees, root, (long) key << 20, old -> values[key]);
        }
        assertThat(LongStream.range(0, values.length)
                        .map(key -> LongTree.get(pages, root, key << 20))
                        .toArray())
                .isEqualTo(values);
        assertThat(scan(Bytes.EMPTY, END, false))
                .hasSize((int) Arrays.stream(values).filter(value -> value != 0).count());
    }
}
