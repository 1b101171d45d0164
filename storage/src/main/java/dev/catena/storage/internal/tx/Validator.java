package dev.catena.storage.internal.tx;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Probe;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.graph.SuppliedIds;
import dev.catena.storage.internal.value.ValueCodec;
import dev.catena.storage.internal.value.Values;
import java.util.Arrays;
import java.util.function.LongPredicate;

/** Holds expectations against the commit being made, and throws a {@link Clash} at the first that fails. */
public final class Validator implements Expectations {
    private static final String GUARD_BROKEN = "is guarded, and was changed by another transaction";

    private final SnapshotView view;
    private final StoredGraph now;
    private final ProbeSearch probes;

    /** @param snapshotNumber the commit that the transaction read */
    public Validator(StoredGraph now, Schema schema, long snapshotNumber) {
        this.view = new SnapshotView(now, schema, ValueCodec.OPAQUE);
        this.now = now;
        this.probes = new ProbeSearch(view, snapshotNumber);
    }

    private void require(boolean holds, Kind kind, long ref, String otherwise) {
        if (!holds) {
            throw new Clash(now, kind, ref, otherwise);
        }
    }

    @Override
    public void present(Kind kind, long ref) {
        require(now.exists(kind, ref), kind, ref, "was removed by another transaction");
    }

    @Override
    public void endPresent(long vertex) {
        require(
                now.exists(Kind.VERTEX, vertex),
                Kind.VERTEX,
                vertex,
                "was removed by another transaction while this one added an edge to it");
    }

    @Override
    public void idFree(Kind kind, Object canonicalId, long formerHolder) {
        long holder = SuppliedIds.find(now, kind, canonicalId);
        require(
                holder == NONE || holder == formerHolder,
                kind,
                holder,
                "was created by another transaction, with the same id");
    }

    @Override
    public void version(long vertex, int version, Stake stake) {
        require(
                now.vertices.find(vertex) && now.vertices.version() == version,
                Kind.VERTEX,
                vertex,
                stake == Stake.GUARDED
                        ? GUARD_BROKEN
                        : "was changed, or gained an edge, in another transaction while this one removed it");
    }

    @Override
    public void degree(long vertex, long degree) {
        require(view.degree(vertex, Side.BOTH, ALL_TYPES) == degree, Kind.VERTEX, vertex, GUARD_BROKEN);
    }

    @Override
    public void labels(long vertex, int labelSet) {
        require(
                now.vertex(vertex).labelSet() == labelSet,
                Kind.VERTEX,
                vertex,
                "had its labels changed by another transaction");
    }

    @Override
    public void property(Kind kind, long ref, int key, byte[] fingerprint) {
        if (!Arrays.equals(fingerprint, Fingerprints.ofKey(now, kind, ref, key))) {
            String name = Values.show(now.names.keys().name(key));
            throw new Clash(now, kind, ref, "had its property " + name + " changed by another transaction");
        }
    }

    @Override
    public void properties(long edge, byte[] fingerprint) {
        require(
                Arrays.equals(fingerprint, Fingerprints.ofEdge(now, edge)),
                Kind.EDGE,
                edge,
                "was changed in another transaction while this one removed it");
    }

    @Override
    public void absent(Probe probe, LongPredicate matchedBefore) {
        long match = probes.first(probe, matchedBefore.negate());
        Kind kind = probe instanceof Probe.Vertex ? Kind.VERTEX : Kind.EDGE;
        require(match == NONE, kind, match, "now matches what this transaction's merge did not find");
    }
}
