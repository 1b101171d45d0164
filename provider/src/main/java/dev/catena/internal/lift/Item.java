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
    /** The key of the entry that says what the members of a container are like. Its variables mean nothing. */
    private static final Object MEMBER = new Object();

    /** What is known of the object. */
    enum Sort {
        VERTEX,
        EDGE,
        /** It has no keys but those of its entries. */
        MAP,
        LIST,
        /** The places that a loop went to, which are not the same number for all traversers. */
        WAY,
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

    static Item holding(Variable variable, Sort sort, Item member) {
        return new Item(variable, sort, null, Map.of(MEMBER, member));
    }

    /** Null unless it is certain to be a list or a map of groups. */
    @Nullable
    Item member() {
        return entries.getOrDefault(MEMBER, sort == Sort.LIST ? new Item(variable, Sort.UNKNOWN) : null);
    }

    /** An object of the same sort in another variable, where the variables of its parts are out of reach. */
    Item in(Variable other) {
        Item member = entries.get(MEMBER);
        return member != null ? holding(other, sort, member) : new Item(other, sort == Sort.MAP ? Sort.UNKNOWN : sort);
    }
}
