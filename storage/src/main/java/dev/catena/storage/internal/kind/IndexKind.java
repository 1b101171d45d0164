package dev.catena.storage.internal.kind;

import dev.catena.storage.internal.Hit;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.SearchRequest;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A kind of ranked index. It keeps all that it has in one tree of the store, so snapshots, recovery, backups, compaction
 * and replication need nothing from it. Any thread may call it, and it holds no state.
 *
 * <p>Its <b>entries</b> follow from each element alone. The store adds, removes, overlays and checks them. Its
 * <b>cells</b> hold whatever follows from many elements, and are its own to keep in step.
 */
public interface IndexKind {
    IndexType type();

    /**
     * A user's settings, with the defaults added.
     *
     * @throws IllegalArgumentException naming one that is unknown or wrong
     */
    Map<String, Object> configure(Map<?, ?> given);

    /** How many elements one commit of a build takes, so that other commits do not wait long for it. */
    int elementsPerCommit();

    /** For an element that has one of the index's labels. Each has at most 150 bytes, and starts with one below 254. */
    List<byte[]> entries(IndexedElements elements, long ref);

    long refOf(byte[] entry);

    /** An entry has come (+1) or gone (-1). Every element that has entries is as they say, this one included. */
    void changed(IndexTreeWriter tree, byte[] entry, int sign);

    /** Holds the cells against the entries. */
    void check(IndexTree tree, Consumer<String> problems);

    List<Hit> search(IndexView view, SearchRequest request);

    /** How many vectors of one length the index holds. */
    default long countVectors(IndexView view, int dimensions) {
        return 0;
    }
}
