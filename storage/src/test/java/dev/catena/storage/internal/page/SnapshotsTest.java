package dev.catena.storage.internal.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.commit.SavedState;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of the pages that large commits replace. */
class SnapshotsTest {
    private static final int PAGES = 600;
    private static final int PAGE_BYTES = 512;

    private final PageStore store = PageStore.inMemory(PAGE_BYTES);
    private final Snapshots snapshots = new Snapshots(store, SavedState.empty(), Long.MAX_VALUE);
    private final Set<Snapshot> held = new HashSet<>();

    @Test
    void everySnapshotKeepsItsBytesThroughRollbacksAndOldReaders() {
        Random random = new Random(1);
        byte[][] model = new byte[PAGES][PAGE_BYTES];
        Map<Snapshot, byte[][]> pinned = new LinkedHashMap<>();
        int twinsUsed = 0;
        for (int round = 0; round < 300; round++) {
            byte[][] next = Arrays.stream(model).map(byte[]::clone).toArray(byte[][]::new);
            PageWriter writer = snapshots.writer();
            for (int writes = random.nextBoolean() ? 2 * PAGES : 10; writes > 0; writes--) {
                int page = random.nextInt(PAGES);
                int offset = random.nextInt(PAGE_BYTES);
                int length =
                        1 + random.nextInt(Math.min(PAGE_BYTES - offset, random.nextInt(20) == 0 ? PAGE_BYTES : 43));
                byte value = (byte) random.nextInt();
                twinsUsed += writer.twin(0, page) == null ? 0 : 1;
                Arrays.fill(writer.write(0, page, offset, length), offset, offset + length, value);
                Arrays.fill(next[page], offset, offset + length, value);
            }
            if (random.nextInt(5) == 0) {
                writer.rollBack();
            } else {
                snapshots.publish(snapshots.prepare(writer, Schema.EMPTY));
                model = next;
            }
            if (random.nextBoolean()) {
                snapshots.sweep(0);
            }
            pinned.put(snapshots.latest(), model);
            pinned.forEach(this::assertHolds);
            pinned.keySet().removeIf(snapshot -> !stays(snapshot, random));
        }
        assertThat(twinsUsed).isGreaterThan(10 * PAGES);
    }

    private boolean stays(Snapshot snapshot, Random random) {
        boolean stays = random.nextInt(3) == 0;
        if (stays && held.add(snapshot)) {
            snapshot.tryPin();
        } else if (!stays && held.remove(snapshot)) {
            snapshot.unpin();
        }
        return stays;
    }

    private void assertHolds(Snapshot snapshot, byte[][] expected) {
        PageReader reader = snapshots.reader(snapshot);
        assertThat(IntStream.range(0, PAGES).filter(page -> !Arrays.equals(reader.read(0, page), expected[page])))
                .isEmpty();
    }

    @Test
    void whatALargeCommitReplacedIsFreedInSlices() {
        int pages = 10_000;
        for (int round = 0; round < 2; round++) {
            PageWriter writer = snapshots.writer();
            IntStream.range(0, pages).forEach(page -> writer.write(0, page)[0]++);
            snapshots.publish(snapshots.prepare(writer, Schema.EMPTY));
        }
        Snapshot ended = snapshots.latest().older;
        assertThat(snapshots.sweep(0)).isFalse();
        assertThat(ended.kept.size()).isBetween(pages / 2, pages - 1000);
        assertThat(snapshots.oldestCommit()).isEqualTo(snapshots.latest().commit());
        assertThat(snapshots.sweep(pages)).isTrue();
        assertThat(ended.kept).isEmpty();
        assertThat(snapshots.latest().older).isNull();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 255, 1000})
    void twinsGiveWayWhenTheCacheIsWanted(int apart) {
        for (int round = 0; round < 2; round++) {
            PageWriter writer = snapshots.writer();
            IntStream.range(0, PAGES).forEach(page -> writer.write(page % 2, page * apart, 0, 1)[0]++);
            snapshots.publish(snapshots.prepare(writer, Schema.EMPTY));
            snapshots.sweep(0);
        }
        assertThat(store.cacheBytes()).isEqualTo(2L * PAGES * PAGE_BYTES);
        long lent = Long.MAX_VALUE / PAGE_BYTES * PAGE_BYTES - (long) PAGES * PAGE_BYTES;
        store.lendCache(lent);
        assertThat(store.cacheBytes() - lent).isEqualTo((long) PAGES * PAGE_BYTES);
        PageWriter writer = snapshots.writer();
        assertThat(IntStream.range(0, PAGES).filter(page -> writer.twin(page % 2, page * apart) != null))
                .isEmpty();
    }
}
