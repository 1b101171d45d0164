package dev.catena.internal.hub;

import dev.catena.storage.NameTable;
import dev.catena.storage.Side;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Direction;

/**
 * Which of a vertex's edges are meant.
 *
 * @param types none for every type
 */
public record EdgeSelection(Direction direction, List<String> types) {
    public static final EdgeSelection ALL = new EdgeSelection(Direction.BOTH, List.of());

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
