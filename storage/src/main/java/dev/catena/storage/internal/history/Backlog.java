package dev.catena.storage.internal.history;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.Snapshot;
import dev.catena.storage.internal.record.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * The commits that the history has yet to record, with their snapshots pinned. The committer adds to it, and one other
 * thread at a time takes from it. Neither takes a lock, and what follows a publication allocates nothing.
 */
public final class Backlog {
    static final class Entry {
        final Snapshot before;
        final Snapshot after;
        final ByteReader payload;
        private final long weight;
        private long countThrough;
        private long weightThrough;
        private long bytesThrough;
        private long pagesThrough;
        private volatile @Nullable Entry next;

        private Entry(Snapshot before, Snapshot after, ByteReader payload, long work) {
            this.before = before;
            this.after = after;
            this.payload = payload;
            this.weight = Math.max(payload.remaining(), work);
        }

        @Nullable
        Entry next() {
            return next;
        }
    }

    /** The last that was taken. */
    private volatile Entry head;

    private volatile Entry tail;
    private @Nullable Entry offered;

    Backlog(Snapshot latest) {
        head = new Entry(latest, latest, new ByteReader(), 0);
        tail = head;
    }

    /**
     * Call before publishing, and then {@link #settle}.
     *
     * @param payload the commit's frame, which must not change
     * @param work how many records applying it touched
     */
    public void offer(Snapshot before, Snapshot after, ByteReader payload, long work) {
        offered = new Entry(before, after, payload, work);
    }

    /** Call before the snapshots are swept. It may be repeated, which at worst leaks a pin. */
    public void settle(Snapshot latest) {
        Entry entry = offered;
        if (entry != null && entry.after == latest) {
            entry.before.pinForSystem();
            entry.after.pinForSystem();
            entry.countThrough = tail.countThrough + 1;
            entry.weightThrough = tail.weightThrough + entry.weight;
            entry.bytesThrough = tail.bytesThrough + entry.payload.remaining();
            entry.pagesThrough = tail.pagesThrough + entry.before.replacedPages();
            tail.next = entry;
            tail = entry;
        }
        offered = null;
    }

    long size() {
        return Math.max(0, tail.countThrough - head.countThrough);
    }

    /** About how many bytes it holds, or has to read. */
    long weight() {
        return tail.weightThrough - head.weightThrough;
    }

    /** The frames that wait behind the one which is being recorded, however large that is. */
    long bytesAfterFirst() {
        Entry first = head.next;
        return first == null ? 0 : tail.bytesThrough - first.bytesThrough;
    }

    /** The old pages that those commits keep. */
    long pagesAfterFirst() {
        Entry first = head.next;
        return first == null ? 0 : tail.pagesThrough - first.pagesThrough;
    }

    @Nullable
    Entry first() {
        return head.next;
    }

    /** The commit before the first that waits. */
    Stamp taken() {
        return Stamp.of(head.after);
    }

    public long lastCommit() {
        return tail.after.commit();
    }

    void removeThrough(long commit) {
        for (Entry entry = head.next; entry != null && entry.after.commit() <= commit; entry = head.next) {
            head = entry;
            entry.payload.reset(Bytes.EMPTY, 0, 0);
            entry.before.unpinForSystem();
            entry.after.unpinForSystem();
        }
    }
}
