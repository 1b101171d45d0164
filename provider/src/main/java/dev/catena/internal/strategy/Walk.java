package dev.catena.internal.strategy;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Operand;
import dev.catena.internal.pattern.PatternBuilder;
import dev.catena.internal.pattern.Slot;
import dev.catena.internal.step.Replay;
import dev.catena.storage.internal.Side;
import java.util.Arrays;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Follows a traverser through steps in thought, adding to a pattern what each step would do to it. */
final class Walk {
    /** The size of the barriers that TinkerPop's strategies add. They change no answer. */
    static final int LAZY_BARRIER_SIZE = 2500;

    /** The traverser is at something that the pattern has no slot for. */
    static final int ELSEWHERE = Integer.MIN_VALUE;

    private static final int MOST_SLOTS_FOR_ONE_STEP = 3;

    final PatternBuilder builder;
    final Variables variables;

    /** The slot that the traverser is at, or {@link Replay#INPUT}. */
    int at;

    /** The hop of the edge that it is at, if it came there from the hop's first vertex. */
    private Constraint.@Nullable Hop arrival;

    /** What the traverser is at while it is outside the pattern. */
    private Operand origin = OuterValues.INPUT_VERTEX;

    Walk(PatternBuilder builder, Variables variables, int at) {
        this.builder = builder;
        this.variables = variables;
        this.at = at;
    }

    /** A walk that goes on from here and leaves this one where it is. */
    Walk branch(PatternBuilder into) {
        Walk branch = new Walk(into, variables, at);
        branch.arrival = arrival;
        branch.origin = origin;
        return branch;
    }

    void moveTo(int slot) {
        at = slot;
        arrival = null;
    }

    /** Continues from a value of the incoming traverser. Only a hop can follow, since only that says what it is. */
    void moveToOuter(Operand value) {
        moveTo(Replay.INPUT);
        origin = value;
    }

    static boolean isLazyBarrier(Step<?, ?> step) {
        return step instanceof NoOpBarrierStep<?> barrier && barrier.getMaxBarrierSize() == LAZY_BARRIER_SIZE;
    }

    /** Whether a step takes the traverser to another object. */
    static boolean moves(Step<?, ?> step) {
        return step instanceof VertexStep || step instanceof EdgeVertexStep || step instanceof EdgeOtherVertexStep;
    }

    void start(GraphStep<?, ?> step) {
        moveTo(step.returnsVertex() ? SlotNames.vertex(builder) : SlotNames.edge(builder));
        if (step.getIds().length > 0) {
            builder.add(new Constraint.Listed(at, Arrays.asList(step.getIds())));
        }
    }

    /** Adds a step, but for its labels. If it cannot, it returns false and nothing has changed. */
    boolean take(Step<?, ?> step) {
        Class<?> type = step.getClass();
        if (builder.freeSlots() < MOST_SLOTS_FOR_ONE_STEP) {
            return false;
        } else if (type == HasStep.class) {
            return has(((HasStep<?>) step).getHasContainers());
        } else if (type == IsStep.class) {
            return is(((IsStep<?>) step).getPredicate());
        } else if (type == VertexStep.class) {
            return hop((VertexStep<?>) step);
        } else if (type == EdgeVertexStep.class) {
            return toEnd(((EdgeVertexStep) step).getDirection());
        } else if (type == EdgeOtherVertexStep.class && arrival != null) {
            moveTo(arrival.to());
            return true;
        }
        return type == IdentityStep.class || isLazyBarrier(step) || Filters.take(this, step);
    }

    /** Gremlin takes two vertices for equal if their ids are. */
    private boolean is(P<?> predicate) {
        if (!holds(Slot.Holds.VERTEX)
                || !GremlinTests.isPure(predicate)
                || predicate.getBiPredicate() != Compare.eq
                || !(predicate.getValue() instanceof Vertex vertex)) {
            return false;
        }
        Conditions.addIdValue(builder, at, P.eq(vertex.id()));
        return true;
    }

    private boolean has(List<HasContainer> containers) {
        for (HasContainer container : containers) {
            if (!Conditions.canLift(container)) {
                return false;
            }
        }
        return hasAll(containers);
    }

    boolean hasAll(List<HasContainer> containers) {
        if (at < 0) {
            return false;
        }
        for (HasContainer container : containers) {
            Conditions.add(builder, at, container);
        }
        return true;
    }

    private boolean hop(VertexStep<?> step) {
        List<String> types = Arrays.asList(step.getEdgeLabels());
        boolean repeatsType = types.size() > 1 && types.stream().distinct().count() < types.size();
        if ((at != Replay.INPUT && !holds(Slot.Holds.VERTEX)) || types.contains(null) || repeatsType) {
            return false;
        }
        int from = at;
        if (from == Replay.INPUT) {
            from = SlotNames.vertex(builder);
            builder.bound(from, origin);
        }
        int edge = SlotNames.edge(builder);
        int to = SlotNames.vertex(builder);
        Constraint.Hop hop =
                new Constraint.Hop(edge, from, Side.valueOf(step.getDirection().name()), types, to);
        builder.add(hop);
        moveTo(step.returnsVertex() ? to : edge);
        arrival = step.returnsVertex() ? null : hop;
        return true;
    }

    private boolean toEnd(Direction direction) {
        if (direction == Direction.BOTH || !holds(Slot.Holds.EDGE)) {
            return false;
        }
        if (arrival != null && arrival.side() != Side.BOTH) {
            moveTo((arrival.side() == Side.OUT) == (direction == Direction.OUT) ? arrival.from() : arrival.to());
            return true;
        }
        int edge = at;
        if (!builder.isLoneEdge(edge)) {
            edge = SlotNames.edge(builder);
            builder.add(new Constraint.Same(at, edge, true));
        }
        int source = SlotNames.vertex(builder);
        int target = SlotNames.vertex(builder);
        builder.add(new Constraint.Hop(edge, source, Side.OUT, List.of(), target));
        moveTo(direction == Direction.OUT ? source : target);
        return true;
    }

    boolean holds(Slot.Holds what) {
        return at >= 0 && builder.holds(at) == what;
    }
}
