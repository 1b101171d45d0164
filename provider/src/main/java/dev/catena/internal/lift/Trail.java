package dev.catena.internal.lift;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/**
 * A traverser's path, from its end backwards. Places that are not the same for all traversers are left out.
 *
 * @param mover the step that went to this place, if that step has labels itself
 */
record Trail(
        @Nullable Trail previous,
        Item item,
        Set<String> labels,
        @Nullable Step<?, ?> mover) {
    Trail(@Nullable Trail previous, Item item, Set<String> labels) {
        this(previous, item, labels, null);
    }

    Trail reachedBy(Step<?, ?> step) {
        return new Trail(previous, item, labels, step);
    }

    Trail then(Item next) {
        return new Trail(this, next, Set.of());
    }

    Trail labelled(Set<String> more) {
        Set<String> all = new LinkedHashSet<>(labels);
        more.stream().filter(label -> !Graph.Hidden.isHidden(label)).forEach(all::add);
        return new Trail(previous, item, all, mover);
    }

    boolean endsLoop() {
        return previous != null && previous.item.sort() == Item.Sort.WAY;
    }

    /** The last item with a label. */
    @Nullable
    Item find(String label) {
        Trail place = this;
        while (place != null && !place.labels.contains(label)) {
            place = place.previous;
        }
        return place == null ? null : place.item;
    }

    /** From the start. */
    List<Trail> places() {
        List<Trail> places = new ArrayList<>(4);
        for (Trail place = this; place != null; place = place.previous) {
            places.add(place);
        }
        Collections.reverse(places);
        return places;
    }
}
