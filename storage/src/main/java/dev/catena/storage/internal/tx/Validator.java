package dev.catena.storage.internal.tx;

import static dev.catena.storage.GraphView.ALL_TYPES;
import static dev.catena.storage.GraphView.NONE;

import dev.catena.storage.ConflictException;
import dev.catena.storage.Kind;
import dev.catena.storage.Probe;
import dev.catena.storage.Side;
import dev.catena.storage.internal.apply.Changes;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.graph.SuppliedIds;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.record.BlockReader;
import dev.catena.storage.internal.value.Values;
import java.util.Arrays;

/**
 * Finds a transaction's conflicts, by comparing what it touched as its snapshot has it and as it is now. No history of
 * commits is kept, so an old transaction costs the others no memory.
 */
final class Validator {
    private final WriteSet writes;
    private final SnapshotView thenView;
    private final SnapshotView nowView;
    private final StoredGraph then;
    private final StoredGraph now;

    Validator(WriteSet writes, SnapshotView then, SnapshotView now) {
        this.writes = writes;
        this.thenView = then;
        this.nowView = now;
        this.then = then.stored;
        this.now = now.stored;
    }

    void validate(long snapshotNumber) {
        then.pages.checkNotExpired();
        for (Kind kind : Kind.values()) {
            for (Change change : writes.table(kind).inOrder) {
                if (!change.created) {
                    checkStored(kind, change);
                } else if (change.live()) {
                    checkNew(kind, change);
                }
            }
            writes.table(kind).bySuppliedId.forEach((id, change) -> {
                if (change.live()) {
                    checkIdStillFree(kind, id);
                }
            });
        }
        writes.guarded.forEach(this::checkGuard);
        if (!writes.probes.isEmpty()) {
            ProbeSearch search = new ProbeSearch(thenView, nowView, snapshotNumber);
            for (Probe probe : writes.probes) {
                long match = search.newMatch(probe);
                if (match != NONE) {
                    Kind kind = probe instanceof Probe.Vertex ? Kind.VERTEX : Kind.EDGE;
                    throw conflict(now, kind, match, "now matches what this transaction's merge did not find");
                }
            }
        }
    }

    private void checkNew(Kind kind, Change change) {
        if (kind == Kind.EDGE) {
            checkEnd(change.source);
            checkEnd(change.target);
        }
        if (now.hasSuppliedIds(kind) && !new BlockReader().reset(change.patch).find(BlockReader.ID_KEY)) {
            checkIdStillFree(kind, now.fromRaw(kind, change.handle));
        }
    }

    private void checkEnd(long vertex) {
        if (!now.exists(Kind.VERTEX, vertex) && then.exists(Kind.VERTEX, vertex)) {
            throw conflict(
                    then, Kind.VERTEX, vertex, "was removed by another transaction while this one added an edge to it");
        }
    }

    private void checkIdStillFree(Kind kind, Object id) {
        long holder = SuppliedIds.find(now, kind, id);
        if (holder != NONE && !then.exists(kind, holder)) {
            throw conflict(now, kind, holder, "was created by another transaction, with the same id");
        }
    }

    private void checkStored(Kind kind, Change change) {
        long ref = change.ref();
        boolean wentWithAnEnd = kind == Kind.EDGE
                && change.state != Change.State.REMOVED
                && writes.hidesEdge(ref, change.source, change.target);
        if (wentWithAnEnd) {
            // The version of that end covers it.
            return;
        }
        if (!now.exists(kind, ref)) {
            throw conflict(then, kind, ref, "was removed by another transaction");
        }
        if (!change.live()) {
            if (kind == Kind.VERTEX ? versionChanged(ref) : anyKeyChanged(ref)) {
                String how = kind == Kind.VERTEX ? "was changed, or gained an edge," : "was changed";
                throw conflict(then, kind, ref, how + " in another transaction while this one removed it");
            }
            return;
        }
        if (change.labelSet != Changes.SAME_LABELS
                && then.vertex(ref).labelSet() != now.vertex(ref).labelSet()) {
            throw conflict(then, kind, ref, "had its labels changed by another transaction");
        }
        for (BlockReader patch = new BlockReader().reset(change.patch); patch.next(); ) {
            if (keyChanged(kind, ref, patch.key())) {
                String key = Values.show(now.names.keys().name(patch.key()));
                throw conflict(then, kind, ref, "had its property " + key + " changed by another transaction");
            }
        }
    }

    private boolean versionChanged(long vertex) {
        return then.vertex(vertex).version() != now.vertex(vertex).version();
    }

    private boolean anyKeyChanged(long edge) {
        int[] keys = then.keys(Kind.EDGE, edge);
        return keys.length != now.keys(Kind.EDGE, edge).length
                || Arrays.stream(keys).anyMatch(key -> keyChanged(Kind.EDGE, edge, key));
    }

    private boolean keyChanged(Kind kind, long ref, int key) {
        ByteReader before = then.payload(kind, ref, key);
        ByteReader after = now.payload(kind, ref, key);
        if (before == null || after == null) {
            return before != null || after != null;
        }
        return !Arrays.equals(
                before.array(),
                before.position(),
                before.position() + before.remaining(),
                after.array(),
                after.position(),
                after.position() + after.remaining());
    }

    private void checkGuard(long vertex) {
        // Only the removal of an edge leaves the version alone, and that shows in the degree.
        if (!now.exists(Kind.VERTEX, vertex)
                || versionChanged(vertex)
                || thenView.degree(vertex, Side.BOTH, ALL_TYPES) != nowView.degree(vertex, Side.BOTH, ALL_TYPES)) {
            throw conflict(then, Kind.VERTEX, vertex, "is guarded, and was changed by another transaction");
        }
    }

    private static ConflictException conflict(StoredGraph where, Kind kind, long ref, String what) {
        return new ConflictException("Conflict: " + kind.noun() + " " + Values.show(where.id(kind, ref)) + " " + what
                + ". Retry the transaction");
    }
}
