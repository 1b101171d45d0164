package dev.catena.internal.strategy;

import static dev.catena.internal.strategy.RandomGraph.TYPES;
import static dev.catena.internal.strategy.RandomGraph.pick;

import dev.catena.internal.strategy.Draft.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.structure.Column;
import org.apache.tinkerpop.gremlin.structure.Direction;

/**
 * Builds, from a seed, a traversal of any shape that a strategy rewrites: nested, with counts, ranges, labels, sacks
 * and side effects. It never fails, and it sorts before any step that picks by place, so its answer is defined.
 */
@SuppressWarnings({"unchecked", "rawtypes"}) // The types are those of the draft.
final class RandomProgram {
    private enum Mode {
        PLAIN,
        SACK,
        /** Merging changes a sack or a number, so only steps that merge all or nothing may appear. */
        MERGED_SACK,
        NO_BULK,
        /** Only steps that a graph computer can run. */
        COMPUTER
    }

    private final Random random;
    private final RandomGraph graph;
    private final RandomFilters filters;
    private final Mode mode;
    private int names;

    private RandomProgram(long seed, RandomGraph graph, boolean forComputer) {
        this.random = new Random(seed);
        this.graph = graph;
        this.filters = new RandomFilters(random, this);
        int dice = random.nextInt(20);
        this.mode = forComputer ? Mode.COMPUTER : dice < 4 ? Mode.values()[dice] : Mode.PLAIN;
    }

    static Traversal<?, ?> of(long seed, RandomGraph graph, GraphTraversalSource g) {
        return new RandomProgram(seed, graph, false).build(g);
    }

    static Traversal<?, ?> forComputer(long seed, RandomGraph graph, GraphTraversalSource g) {
        return new RandomProgram(seed, graph, true).build(g);
    }

    private Traversal<?, ?> build(GraphTraversalSource plain) {
        GraphTraversalSource g =
                switch (mode) {
                    case SACK -> plain.withSack(0L);
                    case MERGED_SACK -> plain.withSack(1L, Operator.sum);
                    case NO_BULK -> plain.withBulk(false);
                    default -> plain;
                };
        Draft draft =
                switch (random.nextInt(8)) {
                    case 0 -> new Draft(g.V(graph.someVertexId(random)), Kind.VERTEX, 3);
                    case 1, 2 -> new Draft(g.E(), Kind.EDGE, 2);
                    default -> new Draft(g.V(), Kind.VERTEX, 3);
                };
        for (int i = 1 + random.nextInt(7); i > 0; i--) {
            step(draft, 2);
        }
        finish(draft);
        return draft.steps;
    }

    void step(Draft draft, int depth) {
        boolean mayNest = depth > 0;
        switch (random.nextInt(26)) {
            case 0, 1, 2, 3, 4, 5, 6 -> move(draft);
            case 7, 8, 9 -> label(draft);
            case 10, 11 -> select(draft);
            case 12 -> sort(draft);
            case 13, 14 -> range(draft);
            case 15 -> dedup(draft);
            case 16 -> map(draft, depth);
            case 17 -> {
                if (mayNest && !seesMerges()) {
                    branch(draft, depth);
                }
            }
            case 18 -> {
                if (mayNest && !seesMerges()) {
                    loop(draft, depth);
                }
            }
            case 19 -> sack(draft);
            default -> filters.add(draft, depth);
        }
    }

    private boolean seesMerges() {
        return mode == Mode.MERGED_SACK || mode == Mode.NO_BULK;
    }

    /** A graph computer keeps an order only for the very next step. */
    private boolean keepsOrder(Draft draft) {
        return draft.ordered
                && (mode != Mode.COMPUTER || draft.steps.asAdmin().getEndStep() instanceof OrderGlobalStep);
    }

    /** On a graph computer, a child sees one vertex and its edges. */
    private boolean mayLeave(Draft draft) {
        return mode != Mode.COMPUTER || !draft.isLocal;
    }

    private boolean hasSack() {
        return mode == Mode.SACK || mode == Mode.MERGED_SACK;
    }

    Direction direction() {
        return pick(random, List.of(Direction.values()));
    }

    String[] types() {
        return random.nextBoolean() ? new String[0] : new String[] {pick(random, TYPES)};
    }

    void move(Draft draft) {
        if (!mayLeave(draft)) {
            if (draft.kind == Kind.VERTEX) {
                draft.steps.toE(direction(), types());
                draft.kind = Kind.EDGE;
                draft.ordered = false;
            }
        } else if (draft.kind == Kind.EDGE) {
            draft.steps.toV(random.nextBoolean() ? Direction.OUT : Direction.IN);
            draft.kind = Kind.VERTEX;
        } else if (draft.kind == Kind.VERTEX && draft.hopsLeft > 0) {
            draft.hopsLeft--;
            draft.ordered = false;
            switch (random.nextInt(6)) {
                case 0 -> draft.steps.toE(direction(), types()).otherV();
                case 1, 2 -> {
                    draft.steps.toE(direction(), types());
                    draft.kind = Kind.EDGE;
                }
                default -> draft.steps.to(direction(), types());
            }
        }
    }

    /** Now and then a label is used again, for the same kind of object. */
    private void label(Draft draft) {
        List<String> known = draft.labelsOf(draft.kind);
        String label = !known.isEmpty() && random.nextInt(5) == 0 ? pick(random, known) : "l" + names++;
        (draft.isEmpty() || random.nextInt(6) == 0 ? draft.steps.identity() : draft.steps).as(label);
        draft.labels.put(label, draft.kind);
    }

    private void select(Draft draft) {
        if (draft.labels.isEmpty() || !mayLeave(draft)) {
            return;
        }
        String label = pick(random, List.copyOf(draft.labels.keySet()));
        draft.kind = draft.labels.get(label);
        draft.steps.select(label);
        if (draft.isElement() && random.nextInt(4) == 0) {
            draft.steps.by(
                    random.nextBoolean()
                            ? __.id()
                            : draft.kind == Kind.EDGE
                                    ? __.has("w").id()
                                    : __.outE().count());
            draft.kind = Kind.NUMBER;
        }
    }

    private void sort(Draft draft) {
        if (mode == Mode.MERGED_SACK) {
            // Traversers that a sort merges keep the keys of whichever came first, so their sacks are settled before
            // it.
            draft.steps.barrier();
        }
        draft.steps.order();
        if (draft.isElement() && random.nextBoolean()) {
            Order order = random.nextBoolean() ? Order.asc : Order.desc;
            switch (random.nextInt(4)) {
                case 0 -> draft.steps.by("s", order);
                case 1 -> draft.steps.by(__.values("s"), order);
                case 2 -> draft.steps.by(__.label(), order);
                default -> draft.steps.by(__.values("m").count(), order);
            }
        }
        List<GraphTraversal<?, ?>> keys = new ArrayList<>(List.of(draft.isElement() ? __.id() : __.identity()));
        draft.labels.forEach((label, kind) -> keys.add(
                kind == Kind.NUMBER ? __.select(label) : __.select(label).id()));
        if (hasSack()) {
            keys.add(__.sack());
        }
        Collections.shuffle(keys, random);
        keys.forEach(draft.steps::by);
        draft.ordered = true;
        draft.merged = true;
    }

    private void range(Draft draft) {
        if (!keepsOrder(draft)) {
            sort(draft);
        }
        do {
            int low = random.nextInt(3);
            switch (random.nextInt(8)) {
                case 0, 1 -> draft.steps.skip(low);
                case 2, 3 -> draft.steps.range(low, low + random.nextInt(9));
                default -> draft.steps.limit(random.nextInt(12));
            }
        } while (random.nextInt(3) == 0);
        draft.pathIsKnown = false;
    }

    private void dedup(Draft draft) {
        boolean byKey = draft.isElement() && random.nextBoolean() && mode != Mode.COMPUTER;
        draft.ordered &= mode != Mode.COMPUTER;
        if (!draft.ordered && (byKey || hasSack())) {
            sort(draft);
        }
        draft.steps.dedup();
        if (byKey) {
            draft.steps.by(random.nextBoolean() ? __.label() : __.values("s"));
        }
        draft.pathIsKnown = false;
        if (!draft.ordered) {
            draft.forgetHistory();
        }
    }

    void count(Draft draft) {
        draft.steps.count();
        draft.reduced();
        do {
            draft.steps.is(filters.number(2));
        } while (random.nextInt(8) == 0);
    }

    private void map(Draft draft, int depth) {
        int dice = random.nextInt(7);
        if (dice == 0 || depth <= 0) {
            (draft.isElement() ? draft.steps.id() : draft.steps).identity();
        } else {
            Draft child = draft.child();
            move(child);
            step(child, depth - 1);
            if (dice == 1) {
                child.steps.constant(1L).sum();
            } else {
                count(child);
            }
            switch (random.nextInt(5)) {
                case 0 -> draft.steps.flatMap(child.steps);
                case 1 -> draft.steps.coalesce(child.steps.constant(1L), __.constant(0L));
                case 2 -> draft.steps.project("c").by(child.steps).select("c");
                default -> draft.steps.map(child.steps);
            }
        }
        draft.kind = Kind.NUMBER;
    }

    /** Steps that treat each traverser alone and end at a vertex. */
    private GraphTraversal<Object, Object> hop(Draft parent, int depth) {
        Draft child = parent.child();
        child.hopsLeft = 1;
        child.isLocal = false;
        do {
            move(child);
            if (random.nextInt(3) == 0) {
                filters.add(child, depth - 1);
            }
        } while (child.kind == Kind.EDGE);
        return child.steps;
    }

    private void branch(Draft draft, int depth) {
        if (draft.kind != Kind.VERTEX || !mayLeave(draft) || draft.hopsLeft-- <= 0) {
            return;
        }
        switch (random.nextInt(mode == Mode.COMPUTER ? 2 : 6)) {
            case 0 -> draft.steps.union(hop(draft, depth), hop(draft, depth), __.identity());
            case 1 -> draft.steps.choose(filters.condition(draft, depth), hop(draft, depth), __.identity());
            case 2 -> draft.steps.optional(hop(draft, depth));
            case 3 -> draft.steps.coalesce(hop(draft, depth), hop(draft, depth));
            default -> {
                Draft child = draft.child();
                child.hopsLeft = 1;
                move(child);
                step(child, depth - 1);
                step(child, depth - 1);
                child.steps.identity();
                draft.steps.local(child.steps);
                draft.kind = child.kind;
                draft.labels.clear();
                draft.labels.putAll(child.labels);
                draft.pathIsKnown = child.pathIsKnown;
            }
        }
        draft.ordered = false;
        draft.merged = true;
    }

    private void loop(Draft draft, int depth) {
        if (draft.kind != Kind.VERTEX || !mayLeave(draft) || draft.hopsLeft < 2) {
            return;
        }
        draft.hopsLeft -= 2;
        GraphTraversal<Object, Object> body = hop(draft, depth);
        if (random.nextInt(4) == 0) {
            String label = "l" + names++;
            body.as(label);
            draft.labels.put(label, Kind.VERTEX);
        }
        switch (random.nextInt(5)) {
            case 0 ->
                draft.steps.repeat(body).emit(filters.condition(draft, depth)).times(2);
            case 1 -> draft.steps.repeat(body).until(__.or(__.loops().is(2), filters.condition(draft, depth)));
            case 2 -> draft.steps.times(2).repeat(body);
            default -> draft.steps.repeat(body).times(1 + random.nextInt(2));
        }
        draft.steps.identity();
        draft.ordered = false;
        draft.merged = true;
    }

    private void sack(Draft draft) {
        if (hasSack() && draft.isElement()) {
            draft.steps
                    .sack(Operator.sum)
                    .by(random.nextBoolean() ? __.id() : __.has("n").id());
        } else if (seesMerges()) {
            draft.steps.barrier();
            draft.ordered = false;
        }
    }

    private void finish(Draft draft) {
        GraphTraversal<Object, Object> steps = draft.steps;
        switch (hasSack() ? -1 : random.nextInt(18)) {
            case -1 -> steps.project("at", "sack").by().by(__.sack());
            case 0 -> count(draft);
            case 1 -> steps.count();
            case 2, 3 -> history(draft);
            case 4, 5 -> labelled(draft);
            case 6, 7 -> group(draft);
            case 8, 9 -> effect(draft);
            case 10 -> match(draft);
            case 11 -> dropping(draft);
            case 12 ->
                steps.project("at", "m").by(__.identity()).by(draft.isElement() ? __.values("m") : __.math("_ + 1"));
            default -> sequence(draft);
        }
    }

    /** Numbers the results, so that a bag of them shows their order. */
    private void sequence(Draft draft) {
        if (draft.ordered && mode != Mode.COMPUTER) {
            if (draft.isElement() && random.nextBoolean()) {
                draft.steps.values("s").toUpper();
            }
            draft.steps.fold().index().unfold();
        }
    }

    private void history(Draft draft) {
        if (draft.pathIsKnown && !seesMerges()) {
            List<String> labels = List.copyOf(draft.labels.keySet());
            if (labels.isEmpty() || random.nextBoolean()) {
                draft.steps.path();
            } else {
                draft.steps.select(pick(random, List.of(Pop.first, Pop.all, Pop.mixed)), pick(random, labels));
            }
        }
    }

    private void labelled(Draft draft) {
        List<String> vertices = draft.labelsOf(Kind.VERTEX);
        if (vertices.size() < 2) {
            return;
        }
        draft.steps.select(vertices.get(0), vertices.get(1));
        if (random.nextBoolean()) {
            draft.steps.by(__.outE().count()).by(__.values("m"));
            if (random.nextBoolean()) {
                draft.steps.as("both").constant(0).select("both", vertices.get(0));
            }
        } else {
            draft.steps.where(__.as(vertices.get(0)).both().as(vertices.get(1)));
        }
    }

    private void group(Draft draft) {
        if (!draft.isElement()) {
            draft.steps.groupCount().by(__.identity());
            return;
        }
        draft.steps.group().by(pick(random, List.of(__.id(), __.label(), __.values("s"))));
        switch (random.nextInt(4)) {
            case 0 ->
                draft.steps
                        .by(__.values("m").fold())
                        .unfold()
                        .map(__.select(Column.values).count(Scope.local));
            case 1 -> draft.steps.by(__.count().is(filters.number(1)));
            case 2 -> draft.steps.by(__.values("m").count());
            default -> draft.steps.by(__.id().dedup().count());
        }
    }

    /** A map that drops traversers, with a range after it. */
    private void dropping(Draft draft) {
        if (draft.isElement() && mode != Mode.COMPUTER) {
            sort(draft);
            switch (random.nextInt(4)) {
                case 3 -> draft.steps.as("last").select("last").by("s");
                case 0 -> draft.steps.math("_").by(__.has("n").id());
                case 1 -> draft.steps.map(__.has("n").id().max());
                default -> draft.steps.project("s").by("s");
            }
            range(draft);
        }
    }

    /** Side effects, each of which the traversal runs to its end. */
    private void effect(Draft draft) {
        GraphTraversal<Object, Object> steps = draft.steps;
        if (seesMerges() || mode == Mode.COMPUTER) {
            return;
        }
        switch (random.nextInt(draft.merged ? 3 : 8)) {
            case 0 ->
                steps.aggregate("x")
                        .skip(1)
                        .count()
                        .is(filters.number(1))
                        .cap("x")
                        .unfold();
            case 1 ->
                steps.local(__.aggregate("x"))
                        .count()
                        .is(filters.number(1))
                        .cap("x")
                        .unfold();
            case 2 -> steps.groupCount("x").filter(filters.condition(draft, 1)).cap("x");
            case 3 -> steps.sideEffect(__.aggregate("x")).skip(2).cap("x").unfold();
            case 4 ->
                steps.filter(__.aggregate("x").is(P.neq(1)))
                        .is(P.gt(2))
                        .cap("x")
                        .unfold();
            case 5 -> steps.where(P.without("x")).local(__.aggregate("x")).count();
            case 6 -> steps.<Object>constant(1L).fold(0L, Operator.sum);
            default -> steps.map(__.groupCount("x").constant(1)).cap("x");
        }
    }

    private void match(Draft draft) {
        if (draft.kind != Kind.VERTEX || draft.hopsLeft < 1 || seesMerges()) {
            return;
        }
        List<String> vertices = draft.labelsOf(Kind.VERTEX);
        String start = vertices.isEmpty() || random.nextBoolean() ? "a" : pick(random, vertices);
        List<Traversal<?, ?>> parts = new ArrayList<>(List.of(__.as(start).has("n", RandomPredicates.of(random, "n"))));
        if (random.nextBoolean()) {
            parts.add(__.as(start).to(direction(), types()).as("b"));
        }
        if (random.nextBoolean()) {
            GraphTraversal<?, ?> count =
                    __.as(start).toE(direction(), types()).count().is(filters.number(1));
            parts.add(random.nextBoolean() ? count : count.as("c"));
        }
        draft.steps.match(parts.toArray(new Traversal<?, ?>[0]));
        if (!vertices.isEmpty() && random.nextBoolean()) {
            draft.steps.select(pick(random, vertices));
        }
    }
}
