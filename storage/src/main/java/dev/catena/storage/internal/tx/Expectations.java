package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Probe;
import java.util.function.LongPredicate;

/**
 * What must still be so for a transaction to commit, taken from its snapshot. Conflicts are found by comparing these
 * with the store as it is by then. No history of commits is kept, so an old transaction costs the others no memory,
 * and a replica that never had the snapshot comes to the same verdict.
 */
public interface Expectations {
    /** Why a vertex's version matters. */
    enum Stake {
        REMOVED,
        GUARDED
    }

    /** A changed or removed element is still there. */
    void present(Kind kind, long ref);

    /** The end of a new edge is still there. */
    void endPresent(long vertex);

    /** Nobody has the id but, possibly, the element that had it in the snapshot. */
    void idFree(Kind kind, Object canonicalId, long formerHolder);

    void version(long vertex, int version, Stake stake);

    /** Only the removal of an edge leaves a vertex's version alone, and that shows in its degree. */
    void degree(long vertex, long degree);

    void labels(long vertex, int labelSet);

    /** @param fingerprint from {@link Fingerprints} */
    void property(Kind kind, long ref, int key, byte[] fingerprint);

    /** All the properties of an edge that is being removed. */
    void properties(long edge, byte[] fingerprint);

    /** @param matchedBefore tells the matches that the snapshot had too */
    void absent(Probe probe, LongPredicate matchedBefore);
}
