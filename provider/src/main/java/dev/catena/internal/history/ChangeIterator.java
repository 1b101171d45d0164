package dev.catena.internal.history;

import dev.catena.storage.CursorException;
import dev.catena.storage.internal.ChangeCursor;
import dev.catena.storage.internal.ElementChange;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Reads the feed a page at a time, and holds nothing open between pages. It ends where the feed did when it began. */
final class ChangeIterator implements Iterator<Map<String, @Nullable Object>> {
    private static final int PAGE_ROWS = 4096;

    private final Store store;
    private final long lastCommit;
    private @Nullable ChangeCursor cursor;
    private long left;
    private boolean started;
    private Iterator<ElementChange> page = Collections.emptyIterator();

    ChangeIterator(Store store, @Nullable ChangeCursor after, long limit) {
        this.store = store;
        this.cursor = after;
        this.left = limit;
        // Not the caller's own snapshot: a program that polls in one transaction would never see more.
        try (Transaction latest = store.begin()) {
            lastCommit = latest.snapshotNumber();
        }
    }

    @Override
    public boolean hasNext() {
        if (!page.hasNext() && left > 0) {
            List<ElementChange> rows = read();
            left = rows.isEmpty() ? 0 : left - rows.size();
            page = rows.iterator();
        }
        return page.hasNext();
    }

    private List<ElementChange> read() {
        try {
            return store.changes(cursor, (int) Math.min(left, PAGE_ROWS)).stream()
                    .filter(row -> row.cursor().commit() <= lastCommit)
                    .toList();
        } catch (CursorException e) {
            // The rows before a gap are good. The next call, from the last of them, is told.
            if (started) {
                return List.of();
            }
            throw e;
        }
    }

    @Override
    public Map<String, @Nullable Object> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        ElementChange change = page.next();
        cursor = change.cursor();
        started = true;
        return ChangeRows.of(change);
    }
}
