package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Link;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Slot;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.storage.internal.Side;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.FilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** Reads the steps that go to elements. Each becomes a pattern of its own, and the engine joins those. */
final class Hops {
    private Hops() {}

    static boolean search(Walk walk, GraphStep<?, ?> step) {
        if (step.getIds() == null) {
            return false;
        }
        Expression ids = step.getIds().length == 0 ? null : walk.draft.parameter(Arrays.asList(step.getIds()), step);
        Item.Sort sort = step.returnsVertex() ? Item.Sort.VERTEX : Item.Sort.EDGE;
        Variable element = walk.draft.variable(sort, nameOf(step));
        Slot slot = new Slot(element, step.returnsVertex() ? Slot.Holds.VERTEX : Slot.Holds.EDGE, false, ids);
        Link link = step.returnsVertex() || !step.isStartStep() ? null : newLink(walk, element);
        walk.nodes.add(new Node.Match(new Pattern(List.of(slot), List.of(), List.of())));
        walk.moveTo(new Item(element, sort, link, Map.of()));
        walk.draft.hops++;
        return true;
    }

    /** The search for a run's first edges, with their ends too. */
    static Node withEnds(Node.Match search, Link link) {
        List<Slot> slots = List.of(
                search.pattern().slots().get(0),
                Slot.own(link.from(), Slot.Holds.VERTEX),
                Slot.own(link.to(), Slot.Holds.VERTEX));
        return new Node.Match(new Pattern(slots, List.of(link), List.of()));
    }

    private static Link newLink(Walk walk, Variable edge) {
        Variable source = walk.draft.variable(Item.Sort.VERTEX, null);
        return new Link(edge, source, Side.OUT, List.of(), walk.draft.variable(Item.Sort.VERTEX, null), false, null);
    }

    static boolean hop(Walk walk, VertexStep<?> step) {
        List<String> types = Arrays.asList(step.getEdgeLabels());
        Item.Sort sort = walk.at().sort();
        if ((sort != Item.Sort.VERTEX && sort != Item.Sort.UNKNOWN)
                || types.contains(null)
                || (types.size() > 1 && Set.copyOf(types).size() < types.size())) {
            return false;
        }
        Variable from = walk.at().variable();
        Variable edge = walk.draft.variable(Item.Sort.EDGE, step.returnsVertex() ? null : nameOf(step));
        Variable to = walk.draft.variable(Item.Sort.VERTEX, step.returnsVertex() ? nameOf(step) : null);
        Link link = new Link(edge, from, sideOf(step.getDirection()), List.copyOf(types), to, false, null);
        List<Slot> slots = List.of(
                Slot.given(from, Slot.Holds.VERTEX), Slot.own(edge, Slot.Holds.EDGE), Slot.own(to, Slot.Holds.VERTEX));
        walk.nodes.add(new Node.Match(new Pattern(slots, List.of(link), List.of())));
        walk.moveTo(
                step.returnsVertex() ? new Item(to, Item.Sort.VERTEX) : new Item(edge, Item.Sort.EDGE, link, Map.of()));
        walk.cameByHop = step.returnsEdge();
        walk.draft.hops++;
        return true;
    }

    static Side sideOf(Direction direction) {
        return direction == Direction.OUT ? Side.OUT : direction == Direction.IN ? Side.IN : Side.BOTH;
    }

    static boolean toOtherEnd(Walk walk, EdgeOtherVertexStep step) {
        Link link = walk.at().link();
        if (link == null || !walk.cameByHop) {
            return false;
        }
        walk.moveTo(new Item(link.to(), Item.Sort.VERTEX));
        walk.draft.hops++;
        return true;
    }

    static boolean toEnd(Walk walk, EdgeVertexStep step) {
        if (walk.at().sort() != Item.Sort.EDGE) {
            return false;
        }
        Link link = walk.at().link();
        if (link == null || link.side() == Side.BOTH) {
            link = findEnds(walk);
        }
        walk.draft.wantsEnds = true;
        walk.draft.hops++;
        Variable source = link.side() == Side.OUT ? link.from() : link.to();
        Variable target = link.side() == Side.OUT ? link.to() : link.from();
        if (step.getDirection() != Direction.BOTH) {
            walk.moveTo(new Item(step.getDirection() == Direction.OUT ? source : target, Item.Sort.VERTEX));
            return true;
        }
        Variable end = walk.draft.variable(Item.Sort.VERTEX, nameOf(step));
        walk.nodes.add(new Node.Union(
                List.of(Plan.of(new Node.Project(end, source)), Plan.of(new Node.Project(end, target))), false, false));
        walk.moveTo(new Item(end, Item.Sort.VERTEX));
        return true;
    }

    private static Link findEnds(Walk walk) {
        Link link = newLink(walk, walk.draft.variable(Item.Sort.EDGE, null));
        List<Slot> slots = List.of(
                Slot.own(link.slot(), Slot.Holds.EDGE),
                Slot.own(link.from(), Slot.Holds.VERTEX),
                Slot.own(link.to(), Slot.Holds.VERTEX));
        Expression same =
                Conditions.compare(Comparison.EQUAL, link.slot(), walk.at().variable());
        walk.nodes.add(new Node.Match(new Pattern(slots, List.of(link), List.of(same))));
        return link;
    }

    /** The first label that the step's results get, if they get any. */
    private static @Nullable String nameOf(Step<?, ?> first) {
        for (Step<?, ?> step = first;
                step == first || step instanceof FilterStep || step instanceof NoOpBarrierStep;
                step = step.getNextStep()) {
            for (String label : step.getLabels()) {
                if (!Graph.Hidden.isHidden(label)) {
                    return label;
                }
            }
        }
        return null;
    }
}
