package dev.catena.internal.strategy;

import static dev.catena.internal.strategy.RandomGraph.KEYS;
import static dev.catena.internal.strategy.RandomGraph.LABELS;
import static dev.catena.internal.strategy.RandomGraph.TYPES;
import static dev.catena.internal.strategy.RandomGraph.pick;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;

/** Builds, from a seed, a traversal whose results as a bag do not depend on the order in which edges are met. */
final class RandomTraversal {
    private static final int MAX_HOPS = 3;

    private final Random random;
    private final RandomGraph graph;
    private final List<String> vertexLabels = new ArrayList<>();
    private final List<String> allLabels = new ArrayList<>();
    private boolean pathIsKnown = true;
    private boolean hasSack;
    private int hops;
    private int labelsMade;

    private RandomTraversal(long seed, RandomGraph graph) {
        this.random = new Random(seed);
        this.graph = graph;
    }

    static Traversal<?, ?> of(long seed, RandomGraph graph, GraphTraversalSource g) {
        return new RandomTraversal(seed, graph).build(g);
    }

    /** A traversal under construction, and what it is at. */
    private static final class Chain {
        final GraphTraversal<?, ?> steps;
        boolean atEdge;
        boolean cameFromVertex;

        Chain(GraphTraversal<?, ?> steps, boolean atEdge, boolean cameFromVertex) {
            this.steps = steps;
            this.atEdge = atEdge;
            this.cameFromVertex = cameFromVertex;
        }

        Chain child() {
            return new Chain(__.start(), atEdge, cameFromVertex);
        }
    }

    private Traversal<?, ?> build(GraphTraversalSource plain) {
        hasSack = random.nextInt(25) == 0;
        GraphTraversalSource g =
                !hasSack ? plain : random.nextBoolean() ? plain.withSack(0) : plain.withSack(0, sack -> sack + 0);
        Chain chain =
                switch (random.nextInt(12)) {
                    case 0, 1 -> new Chain(g.V(graph.someVertexId(random)), false, false);
                    case 2 -> new Chain(g.V(graph.someVertexId(random), graph.someVertexId(random)), false, false);
                    case 3, 4 -> new Chain(g.E(), true, false);
                    case 5 -> new Chain(g.E(graph.someEdgeId(random), graph.someEdgeId(random)), true, false);
                    case 6 -> new Chain(g.inject(1, 1, 2).V(), false, false);
                    default -> new Chain(g.V(), false, false);
                };
        for (int i = random.nextInt(7); i > 0; i--) {
            step(chain);
        }
        finish(chain);
        return chain.steps;
    }

    private void step(Chain chain) {
        switch (random.nextInt(22)) {
            case 20, 21 -> simplePath(chain);
            case 0, 1, 2 -> label(chain);
            case 3 -> dedup(chain);
            case 4 -> interruption(chain);
            case 5, 6, 7, 8, 9, 10, 11 -> {
                if (chain.atEdge || hops++ < MAX_HOPS) {
                    move(chain);
                }
            }
            default -> filter(chain, 2);
        }
    }

    private void simplePath(Chain chain) {
        if (!pathIsKnown) {
            return;
        }
        if (!chain.atEdge && hops + 2 <= MAX_HOPS && random.nextInt(3) == 0) {
            hops += 2;
            chain.steps.repeat((Traversal) simpleHop()).times(2);
        } else {
            chain.steps.simplePath();
        }
    }

    private GraphTraversal<?, ?> simpleHop() {
        return random.nextBoolean()
                ? __.to(direction(), types()).simplePath()
                : __.toE(direction(), types()).otherV().simplePath();
    }

    private void label(Chain chain) {
        String label = "l" + labelsMade++;
        chain.steps.as(label);
        allLabels.add(label);
        if (!chain.atEdge) {
            vertexLabels.add(label);
        }
    }

    private void dedup(Chain chain) {
        if (!hasSack) {
            chain.steps.dedup();
            chain.cameFromVertex = false;
            pathIsKnown = false;
            allLabels.clear();
            vertexLabels.clear();
        }
    }

    /** A step that no pattern stands for, so that the next run starts in mid-traversal. */
    private void interruption(Chain chain) {
        int kind = random.nextInt(6);
        if (hasSack) {
            chain.steps.sack(Operator.sum).by(__.constant(1));
        } else if (kind == 0 && !vertexLabels.isEmpty()) {
            chain.steps.select(pick(random, vertexLabels));
            chain.atEdge = false;
        } else if (kind == 1 && !chain.atEdge && hops + 2 <= MAX_HOPS) {
            hops += 2;
            chain.steps.repeat((Traversal) __.to(direction(), types())).times(2);
        } else if (kind == 2 && !chain.atEdge && hops++ < MAX_HOPS) {
            chain.steps.union((Traversal) side(chain, 1).identity().limit(0), (Traversal)
                    __.out(types()).has("n"));
        } else if (kind == 3) {
            chain.steps.has("w", P.test((stored, ignored) -> stored instanceof Integer, 0));
        } else {
            chain.steps.filter(traverser -> true);
        }
    }

    private void move(Chain chain) {
        if (!chain.atEdge) {
            chain.atEdge = random.nextInt(3) == 0;
            chain.cameFromVertex = true;
            if (chain.atEdge) {
                chain.steps.toE(direction(), types());
            } else {
                chain.steps.to(direction(), types());
            }
            return;
        }
        chain.atEdge = false;
        if (chain.cameFromVertex && random.nextBoolean()) {
            chain.steps.otherV();
        } else {
            chain.steps.toV(
                    random.nextInt(10) == 0 ? Direction.BOTH : pick(random, List.of(Direction.OUT, Direction.IN)));
        }
    }

    private Direction direction() {
        return pick(random, List.of(Direction.OUT, Direction.OUT, Direction.IN, Direction.IN, Direction.BOTH));
    }

    private String[] types() {
        return switch (random.nextInt(10)) {
            case 0, 1 -> new String[0];
            case 2 -> new String[] {"x", pick(random, List.of("y", "z", "unknown"))};
            default -> new String[] {pick(random, TYPES)};
        };
    }

    private void filter(Chain chain, int depth) {
        String key = pick(random, KEYS);
        List<String> names = chain.atEdge ? TYPES : LABELS;
        long id = chain.atEdge ? graph.someEdgeId(random) : graph.someVertexId(random);
        switch (random.nextInt(depth == 0 ? 14 : 22)) {
            case 0, 1 -> chain.steps.hasLabel(pick(random, names));
            case 2 -> chain.steps.hasLabel(pick(random, names), pick(random, names));
            case 3, 4, 5 -> chain.steps.has(pick(random, names), key, RandomPredicates.of(random, key));
            case 6 ->
                chain.steps.has(T.id, pick(random, List.of(P.eq(id), P.eq("" + id), P.within(id, id, 1), P.neq(id))));
            case 7 -> chain.steps.has(key);
            case 8 -> chain.steps.hasNot(key);
            case 9 -> compare(chain);
            case 10 ->
                chain.steps.filter(__.id()
                        .is(pick(
                                random,
                                List.of(P.eq(id), P.eq("" + id), P.eq((double) id), P.within(id, 1), P.gt(id)))));
            case 14, 15, 16 -> chain.steps.where(side(chain, depth));
            case 17 -> chain.steps.not(side(chain, depth));
            case 18 -> chain.steps.or(side(chain, depth), side(chain, depth));
            case 19 -> chain.steps.and(side(chain, depth), side(chain, depth));
            case 20 ->
                chain.steps.where(
                        side(chain, depth).count().is(pick(random, List.of(P.eq(0), P.gt(0), P.gt(2), P.lt(2)))));
            case 21 -> closeCycle(chain);
            default -> chain.steps.has(key, RandomPredicates.of(random, key));
        }
    }

    private void compare(Chain chain) {
        if (allLabels.isEmpty()) {
            chain.steps.has(T.label, P.neq("B"));
        } else {
            String label = pick(random, allLabels);
            chain.steps.where(random.nextBoolean() ? P.eq(label) : P.neq(label));
        }
    }

    private void closeCycle(Chain chain) {
        if (chain.atEdge || vertexLabels.isEmpty()) {
            chain.steps.where(__.values("n").is(RandomPredicates.of(random, "n")));
            return;
        }
        GraphTraversal<?, ?> hop = random.nextBoolean() ? __.start() : __.as(pick(random, vertexLabels));
        hop.to(direction(), types()).as(pick(random, vertexLabels));
        chain.steps.identity().where(random.nextBoolean() ? hop : __.not(hop));
    }

    private GraphTraversal<?, ?> side(Chain from, int depth) {
        Chain side = from.child();
        int moves = random.nextInt(depth + 1);
        int hopsBefore = hops;
        for (int i = 0; i < moves && (side.atEdge || hops++ <= MAX_HOPS); i++) {
            move(side);
        }
        if (side.steps.asAdmin().getSteps().isEmpty() || random.nextInt(3) > 0) {
            filter(side, depth - 1);
        }
        hops = hopsBefore;
        return side.steps;
    }

    private void finish(Chain chain) {
        GraphTraversal<?, ?> steps = chain.steps;
        Order order = random.nextBoolean() ? Order.asc : Order.desc;
        int limit = random.nextInt(6);
        switch (hasSack ? -1 : random.nextInt(17)) {
            case -1 -> steps.project("at", "sack").by().by(__.sack());
            case 0, 1 -> steps.count();
            case 2 -> steps.dedup().count();
            case 3 -> steps.dedup();
            case 4 -> steps.limit(limit).count();
            case 5, 6 -> steps.order().by("w", order).by(T.id).limit(limit);
            case 7 -> steps.order().by("w", order).range(1, 1 + limit).values("w");
            case 8 -> steps.groupCount().by(T.id);
            case 9 -> steps.project("at", "count").by().by(side(chain, 2).count());
            case 10 -> steps.values("n");
            case 11 -> match(chain);
            case 12 -> steps.aggregate("seen").count().select("seen").unfold();
            case 13 -> newest(chain, order, limit);
            default -> history(steps);
        }
    }

    private void newest(Chain chain, Order order, int limit) {
        if (!chain.atEdge) {
            chain.steps.local((Traversal)
                    __.toE(direction(), "x").order().by("w", order).by(T.id).limit(limit));
        }
    }

    private void history(GraphTraversal<?, ?> steps) {
        if (allLabels.size() > 1 && random.nextBoolean()) {
            steps.select(allLabels.get(0), allLabels.get(allLabels.size() - 1));
        } else if (pathIsKnown && random.nextInt(3) > 0) {
            steps.path();
        }
    }

    private void match(Chain chain) {
        if (chain.atEdge || hops > 1) {
            return;
        }
        List<String> names = new ArrayList<>(List.of("a"));
        List<Traversal<?, ?>> parts = new ArrayList<>();
        for (int i = 1 + random.nextInt(3); i > 0; i--) {
            Chain part = new Chain(__.as(pick(random, names)), false, false);
            if (parts.isEmpty() || random.nextInt(3) > 0) {
                part.steps.to(direction(), types());
                boolean isNew = names.size() < 2 || (names.size() < 3 && random.nextBoolean());
                if (isNew) {
                    names.add("v" + names.size());
                }
                part.steps.as(isNew ? names.get(names.size() - 1) : pick(random, names.subList(1, names.size())));
            } else {
                part.steps.has("n", RandomPredicates.of(random, "n"));
            }
            parts.add(part.steps);
        }
        if (random.nextInt(3) == 0) {
            parts.add(__.as(pick(random, names)).id().as("value"));
        }
        chain.steps.match(parts.toArray(new Traversal<?, ?>[0]));
        switch (random.nextInt(4)) {
            case 0 -> chain.steps.count();
            case 1 -> chain.steps.where("a", P.neq("v1")).select("v1");
            case 2 -> chain.steps.dedup("a").select("a");
            default -> chain.steps.identity();
        }
    }
}
