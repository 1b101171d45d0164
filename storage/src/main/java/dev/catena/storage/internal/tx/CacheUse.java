package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.cache.ReadCaches;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.page.PageReader;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a transaction's readers share: its way to the store's caches, and which entries its own writes have outdated. */
final class CacheUse implements Supplier<StoredGraph> {
    /** A reader goes to the caches after so many elements, so that a short query neither waits for them nor fills them. */
    static final int READS_BEFORE_CACHING = 16;

    /** After so many, a reader in a transaction that is not known to write records one coarse read for them all. */
    static final int READS_RECORDED_SINGLY = 512;

    /** With no more readers of lists than this, a transaction seldom comes back to one. */
    private static final int FEW_READERS = 4;

    final StoreTransaction transaction;
    final ReadCaches caches;
    final long commit;

    private final Supplier<PageReader> pages;
    private @Nullable StoredGraph filler;
    private @Nullable Rewired rewired;
    private int edgesSeen;
    private long listReaders;
    private @Nullable RecentLists recent;

    CacheUse(StoreTransaction transaction, ReadCaches caches, Supplier<PageReader> pages) {
        this.transaction = transaction;
        this.caches = caches;
        this.commit = transaction.snapshotNumber();
        this.pages = pages;
    }

    /** Filling reads through pages of its own. It is the store's work, as a checkpoint is, and not one query's records. */
    @Override
    public StoredGraph get() {
        if (filler == null) {
            filler = new StoredGraph(pages.get(), transaction.stored.names);
        }
        return filler;
    }

    /** The caches hold refs as ints, and do not know which edges went with a hub that this transaction removed. */
    boolean isPossible() {
        Pending pending = transaction.view.pending;
        return Math.max(transaction.refLimit(Kind.VERTEX), transaction.refLimit(Kind.EDGE)) < Integer.MAX_VALUE
                && (pending == null || pending.writes.removedHubs.isEmpty());
    }

    /** The vertices at which this transaction has added, changed or removed an edge; null if there are none. */
    @Nullable
    Rewired rewired() {
        Pending pending = transaction.view.pending;
        for (; pending != null && edgesSeen < pending.writes.edges.inOrder.size(); edgesSeen++) {
            Change edge = pending.writes.edges.inOrder.get(edgesSeen);
            rewired = rewired != null ? rewired : new Rewired();
            rewired.add(edge.source);
            rewired.add(edge.target);
        }
        return rewired;
    }

    void addListReader() {
        if (++listReaders == FEW_READERS + 1 && isPossible()) {
            recent = new RecentLists();
        }
    }

    /** Null while they are not worth keeping, and once the transaction has written. */
    @Nullable
    RecentLists recentLists() {
        return transaction.view.pending == null ? recent : null;
    }

    /** A set of vertices that is quick to say no. */
    static final class Rewired {
        private final RefFilter filter = new RefFilter();
        private final LongSet vertices = new LongOpenHashSet();

        private void add(long vertex) {
            filter.add(vertex);
            vertices.add(vertex);
        }

        boolean contains(long vertex) {
            return filter.mayHave(vertex) && vertices.contains(vertex);
        }
    }
}
