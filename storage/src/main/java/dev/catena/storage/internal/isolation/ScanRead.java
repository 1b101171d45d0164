package dev.catena.storage.internal.isolation;

import dev.catena.storage.internal.Footprint;
import dev.catena.storage.internal.Footprint.Aspect;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.ValueFilter;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Which elements have a label or type.
 *
 * @param lastRef how far the scan has got
 */
record ScanRead(Kind kind, int owner, @Nullable ValueFilter filter, LongSupplier lastRef) implements Read {
    @Override
    public void observe(Observation seen) {
        seen.forEachMember(kind, owner, lastRef.getAsLong(), ref -> {
            long values = filter == null ? 1 : seen.hashIfMatching(filter, kind, ref, GraphView.NONE);
            if (values != 0) {
                seen.see(kind, ref, values);
            }
        });
    }

    @Override
    public String describe(Wording words) {
        return "the " + words.members(kind, owner) + words.filter(filter);
    }

    @Override
    public void addTo(Footprint footprint) {
        footprint.read(Aspect.MEMBERS, kind, owner);
        if (filter != null) {
            filter.conditions().forEach(each -> footprint.read(Aspect.VALUES, kind, each.key()));
        }
    }
}
