package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.IndexCursor;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.graph.IndexKeys;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.tree.KeyCursor;
import dev.catena.storage.internal.value.KeyCodec;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Index entries as elements. Ties are judged on the first key that the range leaves open. */
final class EntryCursor implements IndexCursor {
    private final OverlaidElements view;
    private final IndexKeys keys;
    private final @Nullable Function<byte[], KeyCursor> from;
    private final int openPart;
    private final boolean openPartIsLast;
    private final boolean mayRepeat;
    private long first = -1;
    private @Nullable LongOpenHashSet later;

    private KeyCursor entries;
    private long ref = -1;
    private byte[] previous = Bytes.EMPTY;
    private int previousStart;

    /**
     * @param from opens the rest of the range at some key, if that can be done
     * @param mayRepeat whether an element may have several entries
     */
    EntryCursor(
            OverlaidElements view,
            IndexKeys keys,
            KeyCursor entries,
            @Nullable Function<byte[], KeyCursor> from,
            KeyRange range,
            boolean mayRepeat) {
        this.from = from;
        this.view = view;
        this.keys = keys;
        this.entries = entries;
        int lastPart = keys.index().keys().size() - 1;
        this.openPart = Math.min(range.equal().size(), lastPart);
        this.openPartIsLast = openPart == lastPart;
        this.mayRepeat = mayRepeat;
    }

    @Override
    public boolean next() {
        view.checkOpen();
        if (ref >= 0) {
            previous = entries.array();
            previousStart = entries.start();
        }
        IndexDefinition index = keys.index();
        while (entries.next()) {
            ref = entries.lastRef();
            if (!view.removedByNow(index.kind(), ref) && (!mayRepeat || isNew(ref))) {
                return true;
            }
        }
        return false;
    }

    /** Most ranges hold one element, which needs no set. */
    private boolean isNew(long element) {
        if (first < 0) {
            first = element;
            return true;
        } else if (later == null) {
            later = new LongOpenHashSet();
        }
        return element != first && later.add(element);
    }

    @Override
    public long ref() {
        return ref;
    }

    @Override
    public boolean tiedWithPrevious() {
        if (previous.length == 0) {
            return false;
        }
        byte[] current = entries.array();
        int end = keys.agreedEnd(current, entries.start(), openPart);
        int endBefore = keys.agreedEnd(previous, previousStart, openPart);
        return Arrays.equals(current, entries.start(), end, previous, previousStart, endBefore);
    }

    @Override
    public boolean exact() {
        return openPartIsLast && lie(entries.array(), entries.end()) == KeyCodec.EXACT && !isDisputed();
    }

    @Override
    public boolean hashed() {
        return keys.isHashed(entries.array(), entries.start());
    }

    @Override
    public void skipTies() {
        if (from != null) {
            entries = from.apply(keys.pastPart(entries.array(), entries.start(), openPart));
            ref = -1;
            previous = Bytes.EMPTY;
        }
    }

    private boolean isDisputed() {
        return keys.isDisputed(entries.array(), entries.start(), openPart);
    }

    private static int lie(byte[] entry, int end) {
        return entry[end - IndexKeys.TAIL_BYTES];
    }
}
