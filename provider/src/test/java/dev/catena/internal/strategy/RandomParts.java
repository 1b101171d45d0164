package dev.catena.internal.strategy;

import static dev.catena.internal.strategy.RandomGraph.TYPES;
import static dev.catena.internal.strategy.RandomGraph.pick;

import dev.catena.internal.strategy.Flow.Holds;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;

/** The small choices of a pipeline, and those of its steps that hold no pipeline themselves. */
@SuppressWarnings({"unchecked", "rawtypes"}) // The types are those of the flow.
class RandomParts {
    final Random random;

    RandomParts(long seed) {
        this.random = new Random(seed);
    }

    Direction direction() {
        return pick(random, List.of(Direction.values()));
    }

    String[] types() {
        return random.nextBoolean() ? new String[0] : new String[] {pick(random, TYPES)};
    }

    Order order() {
        return random.nextBoolean() ? Order.asc : Order.desc;
    }

    void byOfElement(GraphTraversal steps) {
        switch (random.nextInt(8)) {
            case 0 -> steps.by(T.id);
            case 1 -> steps.by(T.label);
            case 2 -> steps.by(__.values("m").count());
            case 3 -> steps.by(__.coalesce(__.values("n"), __.constant(1)));
            case 4 -> steps.by(__.values("m"));
            default -> steps.by(pick(random, List.of("n", "s", "w")));
        }
    }

    void match(Flow flow) {
        if (flow.holds != Holds.VERTEX || flow.hopsLeft <= 0) {
            return;
        }
        List<Traversal<?, ?>> parts =
                new ArrayList<>(List.of(__.as("a").to(direction(), types()).as("b")));
        parts.add(
                switch (random.nextInt(5)) {
                    case 0 -> __.as("b").to(direction(), types()).as("a");
                    case 1 -> __.not(__.as("a").to(direction(), types()).as("b"));
                    case 2 -> __.where("a", P.lt("b")).by(T.id);
                    case 3 -> __.as("b").optional(__.out("y")).as("c");
                    default -> __.as("b").toE(direction(), "y").as("c");
                });
        flow.steps.match(parts.toArray(new Traversal<?, ?>[0]));
        switch (random.nextInt(4)) {
            case 0 -> flow.steps.select("b").out("y");
            case 1 -> byOfElement(flow.steps.select("a", "b"));
            case 2 -> flow.steps.dedup("a", "b").count();
            default -> flow.steps.identity();
        }
    }
}
