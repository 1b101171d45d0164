package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.Link;
import dev.catena.engine.internal.plan.Variable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a traverser holds, as a variable of the plan.
 *
 * @param link for an edge, the hop that has its ends
 * @param entries for a map or an entry that the plan itself makes, its parts by key; one may have no value in a row
 */
record Item(Variable variable, Sort sort, @Nullable Link link, Map<Object, Item> entries) {
    /** What is known of the object. */
    enum Sort {
        VERTEX,
        EDGE,
        /** It has no keys but those of its entries. */
        MAP,
        LIST,
        /** Something that is neither an element nor a map. */
        PLAIN,
        UNKNOWN
    }

    Item(Variable variable, Sort sort) {
        this(variable, sort, null, Map.of());
    }

    boolean isElement() {
        return sort == Sort.VERTEX || sort == Sort.EDGE;
    }
}
