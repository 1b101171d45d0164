package dev.catena.storage.internal.tx;

import dev.catena.storage.StoreException;
import dev.catena.storage.UnknownOutcomeException;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.apply.Changes;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.commit.CommitRequest;
import dev.catena.storage.internal.graph.MemberCursor;
import dev.catena.storage.internal.kind.IndexKinds;
import dev.catena.storage.internal.record.Layout;
import java.util.function.Consumer;

/**
 * Builds an index in many small commits, between which others write, and which take bounded memory. No query sees it
 * until the commit of the transaction that asked for it. One left unfinished by a crash is dropped on opening.
 */
public final class IndexBuilder {
    private static final int SLICE_ELEMENTS = 2048;
    private static final int TEXT_SLICE_ELEMENTS = 256;

    private IndexBuilder() {}

    static void build(Core core, long id, IndexDefinition index) {
        commit(core, changes -> changes.defineIndex(id, index, false));
        // Whatever is written from here on gets its entries from its own commit.
        long limit = core.snapshots().latest().roots()[Layout.limitRoot(Layout.space(index.kind()))];
        for (long from = 0; from < limit && index.type() != IndexType.LOOKUP; ) {
            long start = from;
            long end = endOfSlice(core, index, start, limit);
            commit(core, changes -> changes.fillIndex(id, start, end));
            from = end;
        }
    }

    /** No query sees a slice, so whatever became of one, the transaction changed nothing. */
    private static void commit(Core core, Consumer<Changes> work) {
        try {
            core.commit(CommitRequest.housekeeping(work));
        } catch (UnknownOutcomeException e) {
            throw new StoreException("The index could not be built, and the commit changed nothing", e.getCause());
        }
    }

    private static long endOfSlice(Core core, IndexDefinition index, long from, long limit) {
        int elements = index.type().isRanked()
                ? IndexKinds.of(index.type()).elementsPerCommit()
                : index.type() == IndexType.TEXT ? TEXT_SLICE_ELEMENTS : SLICE_ELEMENTS;
        long end = limit;
        try (StoreTransaction reader = StoreTransaction.begin(core)) {
            for (int owner : index.owners()) {
                RefCursor members = new MemberCursor(reader.stored.pages, index.kind(), owner, from);
                for (int count = 0; members.next() && members.ref() < end; count++) {
                    if (count == elements) {
                        end = members.ref();
                    }
                }
            }
        }
        return end;
    }

    /** @param recovered the schema from before anybody could begin to build an index */
    public static void abandonAll(Core core, Schema recovered) {
        for (StoredIndex index : recovered.indexes()) {
            if (!index.ready()) {
                abandon(core, index.id());
            }
        }
    }

    /** Drops an unfinished index if it can; otherwise the next opening does. */
    static void abandon(Core core, long id) {
        try {
            core.commit(CommitRequest.housekeeping(changes -> changes.dropIndex(id)));
        } catch (StoreException e) {
            System.getLogger(IndexBuilder.class.getName())
                    .log(System.Logger.Level.DEBUG, "An unfinished index stays until the store is reopened", e);
        }
    }
}
