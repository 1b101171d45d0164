package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Footprint;
import dev.catena.engine.internal.plan.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * Cypher means each clause to finish before the next starts, while rows stream. A barrier goes wherever the difference
 * could show: where one link writes what another, which would run interleaved with it, reads.
 */
final class Barriers {
    private Barriers() {}

    static List<Chain.Link> placeAmong(List<Chain.Link> links) {
        List<Chain.Link> placed = new ArrayList<>();
        Footprint streaming = new Footprint();
        boolean severalRows = false;
        for (Chain.Link link : links) {
            boolean clash =
                    streaming.conflictsWith(link.footprint()) || (link.flow() == Flow.COMMITS && streaming.searches());
            if (severalRows && clash) {
                placed.add(new Chain.Link(List.of(new Node.Eager()), "", Flow.BUFFERS, new Footprint()));
                streaming = new Footprint();
            }
            placed.add(link);
            severalRows = (severalRows || link.flow().multiplies()) && link.flow() != Flow.REDUCES;
            if (link.flow() == Flow.BUFFERS || !severalRows) {
                streaming = new Footprint();
            } else {
                streaming.add(link.footprint());
            }
        }
        return placed;
    }
}
