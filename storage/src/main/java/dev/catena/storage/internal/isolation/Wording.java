package dev.catena.storage.internal.isolation;

import static dev.catena.storage.internal.GraphView.ANY;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.ValueFilter;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.value.Values;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Names things for a conflict's message, from the graph as the transaction saw it or else as it is now. */
record Wording(StoredGraph then, StoredGraph now) {
    String element(Kind kind, long ref) {
        StoredGraph holder = then.exists(kind, ref) ? then : now;
        return holder.exists(kind, ref)
                ? kind.noun() + " " + Values.show(holder.id(kind, ref))
                : "a removed " + kind.noun();
    }

    String members(Kind kind, int owner) {
        String plural = kind == Kind.VERTEX ? "vertices" : "edges";
        if (owner == ANY) {
            return plural;
        }
        return owner < 0
                ? plural + " with a label that was not in use"
                : Values.show(then.names.owners(kind).name(owner)) + " " + plural;
    }

    String property(int key) {
        return key < 0
                ? "a property that was not in use"
                : "the property " + Values.show(then.names.keys().name(key));
    }

    String filter(@Nullable ValueFilter filter) {
        return filter == null
                ? ""
                : filter.conditions().stream().map(this::condition).collect(Collectors.joining(" and ", " where ", ""));
    }

    private String condition(ValueFilter.Condition condition) {
        return property(condition.key())
                + (condition.ofNeighbour() ? " of the other end is " : " is ")
                + condition.values().stream().map(Values::show).collect(Collectors.joining(" or "));
    }
}
