package dev.catena.engine.internal.path;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Group;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks for a vertex between two hubs by skipping through the sorted edges of both. */
record CommonNeighbour(long first, long vertex, long second) {
    /** @param seeks how many it may make before it gives up */
    static @Nullable CommonNeighbour of(Steps steps, long from, long to, long seeks) {
        List<Group> leaving = steps.groups(from, true);
        List<Group> entering = steps.groups(to, false);
        long least = 0;
        for (long left = seeks; left > 0; left -= leaving.size() + entering.size()) {
            EdgeCursor first = steps.firstEdgeTo(from, leaving, least);
            EdgeCursor second = first == null ? null : steps.firstEdgeTo(to, entering, first.neighbour());
            if (first == null || second == null) {
                break;
            }
            boolean meet = second.neighbour() == first.neighbour();
            if (meet && steps.passes(from, first, true) && steps.passes(to, second, false)) {
                return new CommonNeighbour(first.ref(), first.neighbour(), second.ref());
            }
            least = second.neighbour() + (meet ? 1 : 0);
        }
        return null;
    }
}
