package dev.catena.internal.strategy;

import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;

/** Ends a {@link RandomPipeline} in maps of properties, in arithmetic, or in sorted groups. */
@SuppressWarnings({"unchecked", "rawtypes"}) // The types are those of the flow.
record RandomEnding(Random random) {
    void end(Flow flow) {
        GraphTraversal steps = flow.steps;
        if (!flow.isElement()) {
            return;
        }
        String[] keys = random.nextBoolean() ? new String[0] : new String[] {"s", "m", "w"};
        switch (random.nextInt(9)) {
            case 0 -> steps.valueMap(random.nextBoolean(), keys);
            case 1 -> steps.valueMap(keys).by(flow.holds == Flow.Holds.VERTEX ? __.unfold() : __.identity());
            case 2 -> steps.elementMap(keys);
            case 3 -> steps.elementMap("s", "m").select(random.nextBoolean() ? "s" : "m");
            case 4 ->
                steps.as("it").math("2 * _ - it").by(T.id).by(__.values("m").count());
            case 5 ->
                steps.project("one", "other")
                        .by(__.values("m").count())
                        .by(__.values("s").count())
                        .where("one", P.neq("other"));
            case 6 -> reduce(steps.has("s").id().fold());
            case 7 ->
                steps.group()
                        .by("s")
                        .by(__.order()
                                .by(T.id, Order.desc)
                                .limit(random.nextInt(3))
                                .id()
                                .fold());
            default -> steps.order().by(T.id, Order.desc).dedup().by("s").id();
        }
    }

    private void reduce(GraphTraversal list) {
        switch (random.nextInt(4)) {
            case 0 -> list.sum(Scope.local);
            case 1 -> list.mean(Scope.local);
            case 2 -> list.min(Scope.local);
            default -> list.max(Scope.local);
        }
    }
}
