package dev.catena.internal.strategy;

import static dev.catena.internal.strategy.RandomGraph.KEYS;
import static dev.catena.internal.strategy.RandomGraph.LABELS;
import static dev.catena.internal.strategy.RandomGraph.TYPES;
import static dev.catena.internal.strategy.RandomGraph.pick;

import dev.catena.internal.strategy.Flow.Holds;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Pick;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Column;
import org.apache.tinkerpop.gremlin.structure.T;

/**
 * Builds, from a seed, a traversal of the steps that become a plan's projections, branches, sorts and aggregates. Now and
 * then a step that cannot be planned cuts it, so that a plan starts from traversers with a history and a bulk.
 */
@SuppressWarnings({"unchecked", "rawtypes"}) // The types are those of the flow.
final class RandomPipeline extends RandomParts {
    private final RandomGraph graph;
    private int names;

    private RandomPipeline(long seed, RandomGraph graph) {
        super(seed);
        this.graph = graph;
    }

    static Traversal<?, ?> of(long seed, RandomGraph graph, GraphTraversalSource g) {
        return new RandomPipeline(seed, graph).build(g);
    }

    private Traversal<?, ?> build(GraphTraversalSource source) {
        boolean hasSack = random.nextInt(8) == 0;
        GraphTraversalSource g = hasSack ? source.withSack(1L) : source;
        Flow flow =
                switch (random.nextInt(8)) {
                    case 0 -> new Flow(g.V(graph.someVertexId(random), graph.someVertexId(random)), Holds.VERTEX, 3);
                    case 1 -> new Flow(g.E(), Holds.EDGE, 2);
                    default -> new Flow(g.V(), Holds.VERTEX, 2);
                };
        for (int i = 1 + random.nextInt(7); i > 0; i--) {
            if (!hasSack) {
                step(flow, 2);
            } else if (flow.isElement() && random.nextBoolean()) {
                flow.steps.sack(Operator.sum).by(__.values("m").count());
            } else {
                stream(flow, 1);
            }
        }
        if (hasSack) {
            (random.nextBoolean() ? flow.steps : flow.steps.barrier(5)).sack();
            flow.holds = Holds.NUMBER;
        }
        finish(flow, 2);
        return flow.steps;
    }

    private void step(Flow flow, int depth) {
        switch (random.nextInt(23)) {
            case 0, 1, 2 -> label(flow);
            case 3 -> cut(flow);
            case 4 -> top(flow, depth);
            case 5 -> dedup(flow);
            case 6 -> select(flow);
            case 7 -> regroup(flow, depth);
            case 8, 9 -> nest(flow, depth);
            case 10 -> exclude(flow);
            case 11 -> spread(flow);
            case 12 -> container(flow, depth);
            default -> stream(flow, depth);
        }
    }

    /** A step that treats each traverser alone, and stays at an element if it was at one. */
    private void stream(Flow flow, int depth) {
        switch (random.nextInt(10)) {
            case 0, 1, 2 -> filter(flow, depth);
            case 3, 4 -> branch(flow, depth);
            default -> move(flow);
        }
    }

    /** TinkerPop fails to label a null, which a value may be. */
    private void label(Flow flow) {
        if (flow.holds == Holds.VALUE) {
            return;
        }
        String label = random.nextInt(3) == 0 ? "again" + flow.holds : "l" + names++;
        (random.nextInt(4) == 0 ? flow.steps.identity() : flow.steps).as(label);
        flow.labels.put(label, flow.holds);
    }

    private void cut(Flow flow) {
        switch (random.nextInt(3)) {
            case 0 -> flow.steps.map(traverser -> ((Traverser) traverser).get());
            case 1 -> flow.steps.barrier(7);
            default -> flow.steps.limit(100_000_000).barrier();
        }
    }

    private void move(Flow flow) {
        if (flow.holds == Holds.EDGE) {
            flow.steps.toV(direction());
            flow.holds = Holds.VERTEX;
        } else if (flow.holds != Holds.VERTEX || random.nextInt(15) == 0) {
            flow.steps.V(graph.someVertexId(random), graph.someVertexId(random));
            flow.holds = Holds.VERTEX;
        } else if (flow.hopsLeft-- > 0) {
            switch (random.nextInt(12)) {
                case 0 -> flow.steps.V().has("n", random.nextInt(4)).hasLabel("B");
                case 1 -> flow.steps.toE(direction(), types()).otherV();
                case 2, 3, 4 -> {
                    flow.steps.toE(direction(), types());
                    flow.holds = Holds.EDGE;
                }
                default -> flow.steps.to(direction(), types());
            }
        }
    }

    private void filter(Flow flow, int depth) {
        String key = pick(random, KEYS);
        List<String> labels = flow.elementLabels();
        if (!flow.isElement()) {
            flow.steps.is(RandomPredicates.of(random, "n"));
            return;
        }
        switch (random.nextInt(depth > 0 ? 9 : 6)) {
            case 0 -> flow.steps.hasLabel(pick(random, flow.holds == Holds.EDGE ? TYPES : LABELS));
            case 1 -> flow.steps.has(key, RandomPredicates.of(random, key));
            case 2, 3, 4, 5 -> {
                if (labels.isEmpty()) {
                    flow.steps.has(key);
                } else {
                    compare(flow, labels);
                }
            }
            case 6 -> flow.steps.not(number(flow, depth - 1).is(P.gt(random.nextInt(4))));
            case 7 -> flow.steps.filter(number(flow, depth - 1).is(P.lte(random.nextInt(9))));
            default -> flow.steps.filter(values(flow, depth - 1).is(RandomPredicates.of(random, "n")));
        }
    }

    private void compare(Flow flow, List<String> labels) {
        P<String> predicate = comparison(pick(random, labels));
        if (random.nextInt(4) == 0) {
            P<String> second = comparison(pick(random, labels));
            predicate = random.nextBoolean() ? predicate.and(second) : predicate.or(second);
        }
        if (random.nextInt(3) == 0) {
            flow.steps.where(pick(random, labels), predicate);
        } else {
            flow.steps.where(predicate);
        }
        for (int i = random.nextInt(3); i > 0; i--) {
            byOfElement(flow.steps);
        }
    }

    private P<String> comparison(String label) {
        return pick(random, List.of(P.eq(label), P.neq(label), P.lt(label), P.gte(label), P.not(P.gt(label))));
    }

    /** A modulator that suits any element, and may have no result. */
    /** Steps that stream, from an element to a vertex. */
    private GraphTraversal toVertex(Flow parent, int depth) {
        Flow child = parent.child();
        child.steps.identity();
        for (int i = 1 + random.nextInt(2); i > 0; i--) {
            stream(child, depth);
        }
        if (child.holds != Holds.VERTEX) {
            move(child);
        }
        return child.steps;
    }

    private void branch(Flow flow, int depth) {
        if (depth <= 0 || flow.holds != Holds.VERTEX || flow.hopsLeft-- <= 0) {
            return;
        }
        GraphTraversal first = toVertex(flow, depth - 1);
        switch (random.nextInt(14)) {
            case 9 -> flow.steps.choose(test(flow), first, toVertex(flow, depth - 1));
            case 10 -> chooseOption(flow, first);
            case 11, 12, 13 -> loopUntil(flow);
            case 0, 1 -> flow.steps.union(first, toVertex(flow, depth - 1));
            case 2, 3 -> flow.steps.coalesce(first, toVertex(flow, depth - 1));
            case 4, 5 -> flow.steps.optional(first);
            case 6 -> flow.steps.flatMap(first);
            default -> loop(flow, toVertex(flow, 0));
        }
    }

    private GraphTraversal test(Flow flow) {
        Flow child = flow.child();
        filter(child, 0);
        return child.steps;
    }

    private void chooseOption(Flow flow, GraphTraversal first) {
        flow.steps.choose(random.nextBoolean() ? __.values("n") : __.out("y").count());
        flow.steps.option(random.nextInt(3), first).option(RandomPredicates.of(random, "n"), toVertex(flow, 0));
        if (random.nextBoolean()) {
            flow.steps.option(pick(random, List.of(Pick.none, Pick.unproductive)), toVertex(flow, 0));
        }
    }

    private void loopUntil(Flow flow) {
        GraphTraversal body = random.nextBoolean()
                ? toVertex(flow, 0)
                : random.nextBoolean()
                        ? __.to(direction(), types())
                        : __.toE(direction(), types()).otherV();
        if (flow.pathIsKnown && random.nextInt(3) == 0) {
            body.simplePath();
        }
        GraphTraversal last = __.loops().is(P.gte(flow.hopsLeft-- > 0 ? 2 : 1));
        GraphTraversal until = random.nextBoolean() ? last : __.or(last, test(flow));
        switch (random.nextInt(6)) {
            case 0 -> flow.steps.until(until).repeat(body);
            case 1 -> flow.steps.emit().repeat(body).until(until);
            case 2 -> flow.steps.repeat(body).emit(test(flow)).until(until);
            case 3 -> flow.steps.emit(test(flow)).repeat(body).until(until);
            default -> flow.steps.repeat(body).until(until);
        }
        flow.steps.identity();
    }

    /** Reaches each vertex once, at its least distance from any start. */
    private void spread(Flow flow) {
        if (flow.holds == Holds.VERTEX && flow.isRoot && flow.hopsLeft-- > 0) {
            flow.steps.repeat(__.to(direction(), types()).dedup()).emit();
            if (random.nextBoolean()) {
                flow.steps.times(1 + random.nextInt(3));
            }
            flow.steps.identity();
            flow.forget();
        }
    }

    private void exclude(Flow flow) {
        if (flow.holds == Holds.VERTEX && flow.isRoot) {
            String key = "set" + names++;
            flow.steps.aggregate(key);
            move(flow);
            flow.steps.where(random.nextBoolean() ? P.within(key) : P.without(key));
        }
    }

    /** Makes a list or a map, works on its members, and goes on with them or their number. */
    private void container(Flow flow, int depth) {
        if (flow.holds == Holds.VALUE || depth <= 0) {
            return;
        }
        boolean groups = random.nextBoolean();
        if (groups) {
            group(flow, __.identity());
        } else {
            flow.steps.fold();
        }
        if (random.nextBoolean()) {
            flow.steps.order(Scope.local);
            if (groups) {
                flow.steps.by(Column.values, order());
            }
            GraphTraversal member = groups ? __.select(Column.keys) : __.identity();
            flow.steps.by(flow.isElement() ? member.id() : member, order());
            flow.steps.range(Scope.local, random.nextInt(2), 2 + random.nextInt(5));
        }
        Column column = groups ? pick(random, List.of(Column.values())) : Column.keys;
        switch (random.nextInt(3)) {
            case 0 -> {
                flow.steps.count(Scope.local);
                flow.holds = Holds.NUMBER;
            }
            case 1 -> (groups ? flow.steps.select(column) : flow.steps).unfold();
            default -> {
                flow.steps.unfold();
                if (groups) {
                    flow.steps.select(column);
                }
            }
        }
        flow.holds = column == Column.keys ? flow.holds : Holds.NUMBER;
        flow.forget();
    }

    private void loop(Flow flow, GraphTraversal body) {
        int times = 1 + Math.min(2, Math.max(0, flow.hopsLeft));
        flow.hopsLeft -= Math.max(1, times - 1);
        switch (random.nextInt(6)) {
            case 0 -> flow.steps.emit().repeat(body).times(times);
            case 1 -> flow.steps.repeat(body).emit().times(times);
            case 2 -> flow.steps.repeat(body).emit(__.has("n")).times(times);
            case 3 -> flow.steps.emit(__.out("x")).repeat(body).times(times);
            case 4 -> flow.steps.times(times).repeat(body).emit();
            default -> flow.steps.repeat(body).times(times);
        }
        flow.steps.identity();
    }

    private Flow inner(Flow parent, int depth) {
        Flow child = parent.child();
        child.steps.identity();
        if (random.nextInt(4) > 0) {
            move(child);
        }
        for (int i = depth < 0 ? 0 : random.nextInt(3); i > 0; i--) {
            step(child, depth);
        }
        return child;
    }

    private void nest(Flow flow, int depth) {
        if (depth <= 0) {
            return;
        }
        int dice = random.nextInt(6);
        if (dice < 3 && flow.hopsLeft-- > 0) {
            Flow child = inner(flow, depth - 1);
            flow.holds = child.holds;
            if (dice == 0) {
                flow.steps.flatMap(child.steps);
            } else {
                flow.steps.local(child.steps);
                flow.labels.clear();
                flow.labels.putAll(child.labels);
                flow.pathIsKnown = child.pathIsKnown;
            }
        } else if (dice == 3 && flow.isElement()) {
            flow.steps.values(pick(random, KEYS));
            flow.holds = Holds.VALUE;
        } else {
            GraphTraversal number = number(flow, depth - 1);
            switch (random.nextInt(4)) {
                case 0 -> flow.steps.project("p", "q").by(number).by().select("p");
                case 1 -> flow.steps.coalesce(number, __.constant(-1));
                default -> flow.steps.map(number);
            }
            flow.holds = Holds.NUMBER;
        }
    }

    /** A child whose results are whole numbers, in a defined order. */
    private GraphTraversal number(Flow parent, int depth) {
        Flow child = inner(parent, depth);
        return child.isElement() && random.nextInt(3) == 0 ? firstOfSeveral(child) : reduce(child);
    }

    /** Ends in a step that drops some traversers, so that the first result need not come from the first of them. */
    private GraphTraversal firstOfSeveral(Flow flow) {
        GraphTraversal sorted = flow.steps.order().by(T.id, order());
        GraphTraversal partial = __.has(pick(random, KEYS)).id();
        return switch (random.nextInt(4)) {
            case 0 -> sorted.map(partial);
            case 1 -> sorted.project("first").by(partial).select("first");
            case 2 -> sorted.as("first").select("first").by(partial);
            default -> sorted.flatMap(partial);
        };
    }

    private GraphTraversal reduce(Flow flow) {
        int dice = random.nextInt(8);
        if (dice < 2 || flow.holds == Holds.VALUE) {
            return dice % 2 == 0 ? flow.steps.count() : flow.steps.fold().count(Scope.local);
        } else if (flow.isElement()) {
            flow.steps.id();
        }
        return switch (dice) {
            case 2 -> flow.steps.dedup().count();
            case 3 -> flow.steps.min();
            case 4 -> flow.steps.max();
            case 5 -> flow.steps.fold().unfold().sum();
            default -> flow.steps.sum();
        };
    }

    private GraphTraversal values(Flow parent, int depth) {
        Flow child = inner(parent, depth);
        if (!child.isElement()) {
            return child.steps;
        }
        return random.nextBoolean() ? child.steps.values(pick(random, KEYS)) : child.steps.values("m", "n");
    }

    /** Sorts so that traversers which tie are alike in their objects, and then forgets all else. */
    private void top(Flow flow, int depth) {
        if (flow.holds == Holds.VALUE) {
            return;
        }
        flow.steps.order();
        for (int i = flow.isElement() ? random.nextInt(3) : 0; i > 0; i--) {
            switch (random.nextInt(depth > 0 ? 4 : 3)) {
                case 0 -> flow.steps.by("s", order());
                case 1 -> flow.steps.by(__.label(), order());
                case 2 -> flow.steps.by("w", order());
                default -> flow.steps.by(number(flow, -1), order());
            }
        }
        flow.steps.by(flow.isElement() ? __.id() : __.identity(), order());
        int low = random.nextInt(3);
        flow.steps.range(low, low + 1 + random.nextInt(8));
        flow.forget();
    }

    private void dedup(Flow flow) {
        List<String> labels = flow.elementLabels();
        if (labels.size() > 1 && random.nextBoolean()) {
            String first = labels.get(0);
            String last = labels.get(labels.size() - 1);
            Map<String, Holds> kept = Map.of(first, flow.labels.get(first), last, flow.labels.get(last));
            flow.steps.dedup(first, last).select(first);
            flow.holds = kept.get(first);
            flow.forget();
            flow.labels.put(last, kept.get(last));
        } else if (flow.isElement() && random.nextInt(3) == 0) {
            flow.steps.dedup().by(pick(random, List.of("n", "s", "w"))).constant(1);
            flow.holds = Holds.NUMBER;
            flow.forget();
        } else if (flow.holds != Holds.VALUE) {
            flow.steps.dedup();
            flow.forget();
        }
    }

    private void select(Flow flow) {
        if (!flow.labels.isEmpty()) {
            List<String> labels = List.copyOf(flow.labels.keySet());
            String label = pick(random, labels);
            if (labels.size() > 1 && random.nextBoolean()) {
                flow.steps.select(labels.get(0), labels.get(1));
            }
            flow.steps.select(label);
            flow.holds = flow.labels.get(label);
        }
    }

    /** Groups, and goes on with the keys or the values. */
    private void regroup(Flow flow, int depth) {
        if (depth <= 0 || flow.holds == Holds.VALUE) {
            return;
        }
        boolean keys = random.nextBoolean();
        group(flow, keys ? __.identity() : key(flow));
        flow.steps.unfold();
        if (random.nextInt(3) == 0) {
            flow.steps.where(__.select(Column.values).is(P.gt(random.nextInt(3))));
        }
        flow.steps.select(keys ? Column.keys : Column.values);
        flow.holds = keys ? flow.holds : Holds.NUMBER;
        flow.forget();
    }

    private GraphTraversal key(Flow flow) {
        if (!flow.isElement()) {
            return __.identity();
        }
        return switch (random.nextInt(5)) {
            case 0 -> __.label();
            case 1 -> __.values("s");
            case 2 -> __.project("k", "t").by("s").by(T.label);
            case 3 -> __.values("m").count();
            default -> __.id();
        };
    }

    private void group(Flow flow, GraphTraversal key) {
        if (random.nextInt(3) == 0) {
            flow.steps.groupCount().by(key);
            return;
        }
        Flow values = flow.child();
        for (int i = random.nextInt(3); i > 0; i--) {
            stream(values, 0);
        }
        if (values.isElement() && random.nextInt(3) == 0) {
            values.steps.id();
            values.holds = Holds.NUMBER;
        }
        flow.steps
                .group()
                .by(key)
                .by(
                        switch (random.nextInt(values.holds == Holds.NUMBER ? 6 : 2)) {
                            case 0 -> values.steps.count();
                            case 1 -> values.steps.dedup().count();
                            case 2 -> values.steps.min();
                            case 3 -> values.steps.max();
                            default -> values.steps.sum();
                        });
    }

    private void finish(Flow flow, int depth) {
        List<String> labels = flow.elementLabels();
        switch (random.nextInt(20)) {
            case 15, 16, 17, 18, 19 -> new RandomEnding(random).end(flow);
            case 0, 1 -> reduce(flow);
            case 2 -> {
                if (flow.holds != Holds.VALUE) {
                    (flow.isElement() ? flow.steps.id() : flow.steps).mean();
                }
            }
            case 3, 4 -> {
                if (flow.holds != Holds.VALUE) {
                    group(flow, key(flow));
                }
            }
            case 5, 6 ->
                flow.steps
                        .project("at", "p", "q")
                        .by()
                        .by(number(flow, depth - 1))
                        .by(number(flow, 0));
            case 7, 8 -> path(flow);
            case 9, 10 -> {
                if (labels.size() > 1) {
                    byOfElement(flow.steps.select(labels.get(0), labels.get(labels.size() - 1)));
                } else if (!labels.isEmpty()) {
                    byOfElement(flow.steps.select(labels.get(0)));
                }
            }
            case 11 -> match(flow);
            case 13 -> {
                if (flow.pathIsKnown && !flow.labels.isEmpty()) {
                    flow.steps.select(
                            pick(random, List.of(Pop.values())), pick(random, List.copyOf(flow.labels.keySet())));
                }
            }
            case 12 -> flow.steps.flatMap(values(flow, 0));
            default -> flow.steps.identity();
        }
    }

    private void path(Flow flow) {
        if (flow.pathIsKnown) {
            flow.steps.path();
            if (random.nextBoolean()) {
                flow.steps.by(__.identity()).by(__.is(P.neq(1)));
            }
        }
    }
}
