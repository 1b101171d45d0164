package dev.catena.benchmarks;

import static dev.catena.benchmarks.Dataset.FOLLOWS;
import static dev.catena.benchmarks.Dataset.FRIEND;

import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/** A graph that runs steps in the order written. Its queries start at the cheap end, as its users' would. */
public abstract class TunedGremlinEngine extends GremlinEngine {
    @Override
    public GraphTraversal<?, ?> traversal(GraphTraversalSource g, Read read, Question question) {
        return switch (read) {
            case CONNECTED ->
                named(g, question.userName())
                        .out(FOLLOWS)
                        .has("name", question.hubName())
                        .count();
            case FAR_ANCHOR -> named(g, question.userName()).in(FRIEND).values("age");
            default -> super.traversal(g, read, question);
        };
    }
}
