package dev.catena.internal.hub;

import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Side;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Direction;

/**
 * Which of a vertex's edges are meant.
 *
 * @param types none for every type
 */
public record EdgeSelection(Direction direction, List<String> types) {

    public EdgeSelection {
        types = List.copyOf(types);
    }

    public Side side() {
        return Side.valueOf(direction.name());
    }

    public int[] tokens(NameTable names) {
        return types.stream().mapToInt(names::find).distinct().toArray();
    }
}
