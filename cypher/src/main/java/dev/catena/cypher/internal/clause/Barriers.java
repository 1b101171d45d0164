package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Footprint;
import dev.catena.cypher.internal.step.EagerStep;
import dev.catena.cypher.internal.step.Pipeline;
import java.util.ArrayList;
import java.util.List;

/**
 * Cypher means each clause to finish before the next starts, while steps stream. A barrier goes wherever the
 * difference could show: where one step writes what another, which would run interleaved with it, reads.
 */
final class Barriers {
    private Barriers() {}

    static List<Pipeline.Stage> placeAmong(List<Chain.Link> links) {
        List<Pipeline.Stage> stages = new ArrayList<>();
        Footprint streaming = new Footprint();
        boolean severalRows = false;
        int sinceBarrier = 0;
        for (Chain.Link link : links) {
            boolean clash =
                    streaming.conflictsWith(link.footprint()) || (link.flow() == Flow.COMMITS && streaming.searches());
            if ((severalRows && clash) || sinceBarrier == Pipeline.MAX_STREAMING_STEPS) {
                stages.add(new Pipeline.Stage(EagerStep::new, List.of()));
                streaming = new Footprint();
                sinceBarrier = 0;
            }
            stages.add(link.stage());
            sinceBarrier++;
            severalRows = (severalRows || link.flow().multiplies()) && link.flow() != Flow.REDUCES;
            if (link.flow() == Flow.BUFFERS || !severalRows) {
                streaming = new Footprint();
            } else {
                streaming.add(link.footprint());
            }
        }
        return stages;
    }
}
