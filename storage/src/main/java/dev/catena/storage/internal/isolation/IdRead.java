package dev.catena.storage.internal.isolation;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.Footprint;
import dev.catena.storage.internal.Footprint.Aspect;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.graph.SuppliedIds;
import dev.catena.storage.internal.value.Values;

/** Which element has an id. Only a look-up that found none needs it: an element keeps its id. */
record IdRead(Kind kind, Object canonicalId) implements Read {
    @Override
    public void observe(Observation seen) {
        long holder = SuppliedIds.find(seen.graph, kind, canonicalId);
        if (holder != NONE) {
            seen.see(kind, holder, 0);
        }
    }

    @Override
    public String describe(Wording words) {
        return "that no " + kind.noun() + " has the id " + Values.show(canonicalId);
    }

    @Override
    public void addTo(Footprint footprint) {
        footprint.add(Aspect.MEMBERS, kind);
    }
}
