package dev.catena.storage.internal.tx;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.graph.IndexKeys;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A write set together with the overlays that have been asked for. */
final class Pending {
    private record MemberKey(Kind kind, int owner) {}

    private static final Object COUNTS = new Object();

    final WriteSet writes;

    private final OverlaidElements view;
    private final Map<Object, Overlay> overlays = new HashMap<>(0);
    private @Nullable NewEdges newEdges;

    Pending(OverlaidElements view, WriteSet writes) {
        this.view = view;
        this.writes = writes;
    }

    CountOverlay counts() {
        return (CountOverlay) overlays.computeIfAbsent(COUNTS, key -> new CountOverlay(view, writes));
    }

    boolean hasCounts() {
        return overlays.containsKey(COUNTS);
    }

    MemberOverlay members(Kind kind, int owner) {
        return (MemberOverlay) overlays.computeIfAbsent(
                new MemberKey(kind, owner), key -> filled(new MemberOverlay(view, kind, owner), kind));
    }

    IndexOverlay index(IndexKeys keys) {
        return (IndexOverlay) overlays.computeIfAbsent(
                keys.index(),
                key -> filled(
                        new IndexOverlay(view, keys, writes.memory),
                        keys.index().kind()));
    }

    RankedOverlay ranked(IndexDefinition index) {
        return (RankedOverlay) overlays.computeIfAbsent(index, key -> new RankedOverlay(view, index, writes));
    }

    private Overlay filled(Overlay overlay, Kind kind) {
        for (Change change : writes.table(kind).inOrder) {
            if (view.exists(kind, change.ref())) {
                overlay.adopt(kind, change.ref());
            }
        }
        return overlay;
    }

    NewEdges newEdges() {
        if (newEdges == null) {
            writes.memory.charge((long) NewEdges.BYTES_PER_EDGE * writes.edges.inOrder.size());
            newEdges = new NewEdges(writes.edges.inOrder);
        }
        return newEdges;
    }

    @Nullable
    NewEdges newEdgesIfBuilt() {
        return newEdges;
    }

    void update(Kind kind, long ref, int key, int sign) {
        if (!overlays.isEmpty()) {
            tell(overlay -> overlay.update(kind, ref, key, sign));
        }
    }

    void updateValue(long vertex, int key, byte @Nullable [] value, int sign) {
        if (!overlays.isEmpty()) {
            tell(overlay -> overlay.updateValue(vertex, key, value, sign));
        }
    }

    void adopt(Kind kind, long ref) {
        if (!overlays.isEmpty()) {
            tell(overlay -> overlay.adopt(kind, ref));
        }
    }

    private void tell(Consumer<Overlay> news) {
        try {
            overlays.values().forEach(news);
        } catch (StoreException e) {
            // The write itself is sound. Whoever next needs an overlay builds it afresh, and meets the failure.
            overlays.clear();
        }
    }
}
