package dev.catena.cypher.internal.legacy;

import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Pick;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalOptionParent$Pick;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.opencypher.gremlin.translation.GremlinSteps;
import org.opencypher.gremlin.translation.Tokens;
import org.opencypher.gremlin.translation.traversal.TraversalGremlinSteps;

/** Gives the steps that the library writes the meaning that they had in TinkerPop 3.4. */
@SuppressWarnings("rawtypes") // The library's signatures are raw, and overriding must repeat them.
final class Steps extends TraversalGremlinSteps {
    private final GraphTraversal<?, ?> traversal;
    private final boolean root;

    Steps(GraphTraversal<?, ?> traversal, boolean root) {
        super(traversal);
        this.traversal = traversal;
        this.root = root;
    }

    @Override
    public GremlinSteps<GraphTraversal, P> start() {
        return new Steps(__.start(), false);
    }

    @Override
    public GremlinSteps<GraphTraversal, P> V() {
        if (isAtStart()) {
            return super.V();
        }
        traversal.V();
        return this;
    }

    @Override
    public GremlinSteps<GraphTraversal, P> addV() {
        return addV(Vertex.DEFAULT_LABEL);
    }

    @Override
    public GremlinSteps<GraphTraversal, P> addV(String label) {
        if (isAtStart()) {
            inject(Tokens.START);
        }
        traversal.addV(label);
        return this;
    }

    @Override
    public GremlinSteps<GraphTraversal, P> option(Object token, GremlinSteps<GraphTraversal, P> branch) {
        return super.option(
                token instanceof TraversalOptionParent$Pick pick ? Pick.valueOf(pick.name()) : token, branch);
    }

    @Override
    public GremlinSteps<GraphTraversal, P> range(Scope scope, long low, long high) {
        return unwrapSingle(super.range(scope, low, high), scope, high - low);
    }

    @Override
    public GremlinSteps<GraphTraversal, P> limit(Scope scope, long count) {
        return unwrapSingle(super.limit(scope, count), scope, count);
    }

    @Override
    public GremlinSteps<GraphTraversal, P> tail(Scope scope, long count) {
        return unwrapSingle(super.tail(scope, count), scope, count);
    }

    /** Asked for one member of a list, these steps used to give the member and not a list of it. */
    private static GremlinSteps<GraphTraversal, P> unwrapSingle(
            GremlinSteps<GraphTraversal, P> steps, Scope scope, long count) {
        return scope == Scope.local && count == 1 ? steps.unfold() : steps;
    }

    private boolean isAtStart() {
        return root && traversal.asAdmin().getSteps().isEmpty();
    }
}
