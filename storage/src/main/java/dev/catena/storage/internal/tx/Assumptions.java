package dev.catena.storage.internal.tx;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Probe;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.apply.Changes;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.graph.SuppliedIds;
import dev.catena.storage.internal.record.BlockReader;
import java.util.function.Predicate;

/** Derives a write set's {@link Expectations}. Which ones it states is the whole list of conflicts. */
final class Assumptions {
    private final WriteSet writes;
    private final SnapshotView snapshot;
    private final StoredGraph then;
    private final Expectations expect;

    /** @param snapshot without the writes */
    Assumptions(WriteSet writes, SnapshotView snapshot, Expectations expect) {
        this.writes = writes;
        this.snapshot = snapshot;
        this.then = snapshot.stored;
        this.expect = expect;
    }

    /** @param idsMayClash whether a generated id of a kind could be one that somebody has supplied */
    void state(Predicate<Kind> idsMayClash) {
        then.pages.checkNotExpired();
        for (Kind kind : Kind.values()) {
            for (Change change : writes.table(kind).inOrder) {
                if (!change.created) {
                    ofStored(kind, change);
                } else if (change.live()) {
                    ofNew(kind, change, idsMayClash.test(kind));
                }
            }
            // Also for an element that was removed again: with the id taken, it could not have been added.
            for (Object id : writes.table(kind).bySuppliedId.keySet()) {
                expect.idFree(kind, id, SuppliedIds.find(then, kind, id));
            }
        }
        for (long vertex : writes.guarded) {
            expect.version(vertex, then.vertex(vertex).version(), Expectations.Stake.GUARDED);
            expect.degree(vertex, snapshot.degree(vertex, Side.BOTH, ALL_TYPES));
        }
        for (Probe probe : writes.probes) {
            expect.absent(probe, ref -> ProbeSearch.matches(snapshot, probe, ref));
        }
    }

    private void ofNew(Kind kind, Change change, boolean idMayClash) {
        if (kind == Kind.EDGE) {
            ofEnd(change.source);
            ofEnd(change.target);
        }
        if (idMayClash && !change.patches(BlockReader.ID_KEY)) {
            expect.idFree(kind, then.fromRaw(kind, change.handle), GraphView.NONE);
        }
    }

    private void ofEnd(long vertex) {
        Change own = writes.vertices.get(vertex);
        if (own == null || !own.created) {
            expect.endPresent(vertex);
        }
    }

    private void ofStored(Kind kind, Change change) {
        long ref = change.ref();
        if (kind == Kind.EDGE
                && change.state != Change.State.REMOVED
                && writes.hidesEdge(ref, change.source, change.target)) {
            // It goes with one of its ends, whose version covers it.
            return;
        }
        expect.present(kind, ref);
        if (!change.live() && kind == Kind.VERTEX) {
            expect.version(ref, then.vertex(ref).version(), Expectations.Stake.REMOVED);
        } else if (!change.live()) {
            expect.properties(ref, Fingerprints.ofEdge(then, ref));
        } else {
            if (change.labelSet != Changes.SAME_LABELS) {
                expect.labels(ref, then.vertex(ref).labelSet());
            }
            for (BlockReader patch = new BlockReader().reset(change.patch()); patch.next(); ) {
                expect.property(kind, ref, patch.key(), Fingerprints.ofKey(then, kind, ref, patch.key()));
            }
        }
    }
}
