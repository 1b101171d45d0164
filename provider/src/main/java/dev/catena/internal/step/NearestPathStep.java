package dev.catena.internal.step;

import dev.catena.engine.internal.Cursor;
import dev.catena.engine.internal.PreparedPlan;
import dev.catena.engine.internal.run.PlanReport;
import dev.catena.internal.dialect.GremlinDialect;
import dev.catena.internal.hub.EdgeSelection;
import dev.catena.internal.hub.Hubs;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;

/**
 * Stands where a breadth-first {@code repeat()} stood of which only the first result is used, and finds such a result
 * by searching from both ends, or from the start if targets are near or many. The loop itself still runs if the
 * path that was found is of no use.
 */
@SuppressWarnings("try") // close() is TinkerPop's, with its signature.
public final class NearestPathStep extends AbstractStep<Object, Object> implements TraversalParent {
    private static final long serialVersionUID = 1;

    /** Each target takes a search of its own, while the loop looks for all at once. */
    private static final int MAX_TARGETS = 8;

    /** Targets that take more than a few seeks to find are first looked for nearby. */
    private static final int FEW_RECORDS = 100;

    private static final int RECORDS_PER_VERTEX = 64;

    private final transient Question question;
    private Traversal.Admin<Object, Object> loop;
    private Traversal.Admin<Object, Object> use;
    private boolean looping;
    private long targetRecords = -1;

    /**
     * What the loop asks.
     *
     * @param visitsEdges whether the traverser stops at the edges too
     */
    public record Question(EdgeSelection edges, boolean visitsEdges, Targets targets) {}

    /**
     * The vertices that end the loop.
     *
     * @param all finds them wherever they are
     * @param nearest finds the nearest among so many around a vertex, which are its last two parameters
     */
    public record Targets(PreparedPlan all, PreparedPlan nearest, List<Object> parameters) {
        private long estimatedRecords() {
            return all.report(parameters.toArray(), GremlinDialect.INSTANCE).lines().stream()
                    .mapToLong(PlanReport.Line::estimatedRecords)
                    .sum();
        }

        private List<Element> first(int most) {
            return read(all, parameters.toArray(), most);
        }

        private List<Element> around(Object start, long vertices) {
            return read(
                    nearest,
                    Stream.concat(parameters.stream(), Stream.of(start, vertices))
                            .toArray(),
                    1);
        }

        private static List<Element> read(PreparedPlan plan, Object[] values, int most) {
            List<Element> found = new ArrayList<>();
            try (Cursor rows = plan.open(values, ObjectArrays.EMPTY_ARRAY, GremlinDialect.INSTANCE)) {
                while (found.size() < most && rows.next()) {
                    found.add((Element) Objects.requireNonNull(rows.get(0)));
                }
            }
            return found;
        }
    }

    /** @param use gives nothing for a result that later steps would drop, such as {@code path().by(key)} */
    public NearestPathStep(
            Traversal.Admin<?, ?> traversal,
            Question question,
            Traversal.Admin<Object, Object> loop,
            Traversal.Admin<Object, Object> use) {
        super(traversal);
        this.question = question;
        this.loop = integrateChild(loop);
        this.use = integrateChild(use);
    }

    @Override
    protected Traverser.Admin<Object> processNextStart() {
        while (!(looping && loop.hasNext())) {
            looping = false;
            Traverser.Admin<Object> traverser = starts.next();
            List<Element> path = nearest(traverser.get());
            if (path.isEmpty()) {
                continue;
            }
            Traverser.Admin<Object> arrived = traverser;
            for (Element element : path.subList(1, path.size())) {
                arrived = arrived.split(element, this);
            }
            if (isOfUse(arrived)) {
                return arrived;
            }
            looping = true;
            loop.addStart(traverser);
        }
        return loop.nextTraverser();
    }

    private boolean isOfUse(Traverser.Admin<Object> arrived) {
        use.reset();
        use.addStart(arrived.split());
        return use.hasNext();
    }

    /** The objects of a shortest path to any target; none if there is no path. */
    private List<Element> nearest(Object start) {
        Graph graph = getTraversal().getGraph().orElseThrow();
        Targets all = question.targets();
        targetRecords = targetRecords < 0 ? all.estimatedRecords() : targetRecords;
        List<Element> targets =
                targetRecords > FEW_RECORDS ? all.around(start, 1 + targetRecords / RECORDS_PER_VERTEX) : List.of();
        targets = targets.isEmpty() ? all.first(MAX_TARGETS + 1) : targets;
        targets = targets.size() > MAX_TARGETS ? all.around(start, Long.MAX_VALUE) : targets;
        // A simple path never comes back to where it began.
        targets.remove(start);
        Hubs hubs = new Hubs(graph);
        Hubs.FoundPath best = null;
        for (Element target : targets) {
            int maxHops = best == null ? Integer.MAX_VALUE : best.edges().size() - 1;
            best = hubs.shortestPath(start, target, question.edges(), maxHops).orElse(best);
        }
        return best == null ? List.of() : objects(best);
    }

    private List<Element> objects(Hubs.FoundPath path) {
        List<Element> objects = new ArrayList<>(path.vertices().subList(0, 1));
        for (int i = 0; i < path.edges().size(); i++) {
            if (question.visitsEdges()) {
                objects.add(path.edges().get(i));
            }
            objects.add(path.vertices().get(i + 1));
        }
        return objects;
    }

    @Override
    @SuppressWarnings("unchecked") // The interface lets each step choose the types.
    public <S, E> List<Traversal.Admin<S, E>> getGlobalChildren() {
        return List.of((Traversal.Admin<S, E>) loop);
    }

    @Override
    @SuppressWarnings("unchecked") // The interface lets each step choose the types.
    public <S, E> List<Traversal.Admin<S, E>> getLocalChildren() {
        return List.of((Traversal.Admin<S, E>) use);
    }

    @Override
    public Set<TraverserRequirement> getRequirements() {
        return getSelfAndChildRequirements();
    }

    @Override
    public void setTraversal(Traversal.Admin<?, ?> parent) {
        super.setTraversal(parent);
        integrateChild(loop);
        integrateChild(use);
    }

    @Override
    public void reset() {
        super.reset();
        looping = false;
    }

    @Override
    public NearestPathStep clone() {
        NearestPathStep clone = (NearestPathStep) super.clone();
        clone.loop = loop.clone();
        clone.use = use.clone();
        return clone;
    }

    @Override
    public String toString() {
        return StringFactory.stepString(this, "from both ends", loop);
    }
}
