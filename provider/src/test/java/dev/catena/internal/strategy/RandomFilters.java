package dev.catena.internal.strategy;

import static dev.catena.internal.strategy.RandomGraph.KEYS;
import static dev.catena.internal.strategy.RandomGraph.LABELS;
import static dev.catena.internal.strategy.RandomGraph.TYPES;
import static dev.catena.internal.strategy.RandomGraph.pick;

import dev.catena.internal.strategy.Draft.Kind;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.GType;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;

/** The filters of a {@link RandomProgram}. */
@SuppressWarnings({"unchecked", "rawtypes"}) // The types are those of the draft.
final class RandomFilters {
    private final Random random;
    private final RandomProgram program;

    RandomFilters(Random random, RandomProgram program) {
        this.random = random;
        this.program = program;
    }

    void add(Draft draft, int depth) {
        switch (random.nextInt(depth <= 0 ? 6 : 15)) {
            case 0, 1, 2, 3 -> simple(draft);
            case 4 -> compare(draft);
            case 5 -> alternatives(draft);
            case 6, 7 -> draft.steps.filter(condition(draft, depth));
            case 8, 9 -> draft.steps.not(condition(draft, depth));
            case 10 -> draft.steps.and(condition(draft, depth), condition(draft, depth));
            case 11 -> draft.steps.or(condition(draft, depth), condition(draft, depth));
            case 12 -> fromLabel(draft, depth);
            case 13 -> guarded(draft);
            default -> {
                if (draft.pathIsKnown) {
                    draft.steps.simplePath();
                } else {
                    draft.steps.identity();
                }
            }
        }
    }

    /** A child of which only "is there a result?" is asked. */
    GraphTraversal<Object, Object> condition(Draft parent, int depth) {
        Draft child = parent.child();
        for (int i = random.nextInt(3); i > 0; i--) {
            program.step(child, depth - 1);
        }
        switch (random.nextInt(8)) {
            case 0, 1, 2 -> {
                if (child.kind == Kind.VERTEX) {
                    program.move(child);
                }
                program.count(child);
            }
            case 3 -> {
                // The oracle needs TinkerPop's strategy for the infix form, and that one mixes up longer operands.
                child = parent.child();
                simple(child);
                simple(child.kind, random.nextBoolean() ? child.steps.and() : child.steps.or());
            }
            case 4, 5 -> add(child, depth - 1);
            default -> child.steps.identity();
        }
        return child.steps;
    }

    private void simple(Draft draft) {
        simple(draft.kind, draft.steps);
    }

    private void simple(Kind kind, GraphTraversal<Object, Object> steps) {
        if (kind == Kind.NUMBER) {
            steps.is(number(2));
            return;
        }
        String key = pick(random, KEYS);
        List<String> names = kind == Kind.EDGE ? TYPES : LABELS;
        switch (random.nextInt(10)) {
            case 0, 1 -> steps.hasLabel(pick(random, names));
            case 2 -> steps.hasLabel(pick(random, names), pick(random, names));
            case 3 ->
                steps.has(
                        T.label,
                        pick(random, List.of(P.within(), P.neq("x"), P.eq("x").or(P.eq(pick(random, names))))));
            case 4, 5 -> steps.has(key);
            case 6 -> steps.hasNot(key);
            case 7 -> steps.has(T.id, number(1));
            default -> steps.has(key, RandomPredicates.of(random, key));
        }
    }

    /** Alternatives on one key, which can become one predicate. */
    private void alternatives(Draft draft) {
        if (!draft.isElement()) {
            simple(draft);
            return;
        }
        String key = pick(random, List.of("m", "m", "n", T.label.getAccessor(), T.id.getAccessor()));
        Traversal<?, ?>[] parts = new Traversal<?, ?>[1 + random.nextInt(3)];
        for (int i = 0; i < parts.length; i++) {
            GraphTraversal<Object, Object> part = __.start();
            do {
                if (key.equals(T.label.getAccessor())) {
                    part.hasLabel(pick(random, draft.kind == Kind.EDGE ? TYPES : LABELS));
                } else if (key.equals(T.id.getAccessor())) {
                    part.has(T.id, P.eq(pick(random, List.of(0L, 1L, "1", "2"))));
                } else {
                    part.has(key, RandomPredicates.of(random, key));
                }
            } while (random.nextInt(3) == 0);
            parts[i] = part;
        }
        draft.steps.or(parts);
    }

    private void compare(Draft draft) {
        List<String> labels = draft.labelsOf(draft.kind);
        if (labels.isEmpty()) {
            simple(draft);
            return;
        }
        String label = pick(random, labels);
        if (draft.isElement() && random.nextInt(3) == 0) {
            draft.steps.where(P.gte(label)).by(__.id());
        } else {
            draft.steps.where(random.nextInt(3) == 0 ? P.eq(label) : P.neq(label));
        }
    }

    private void fromLabel(Draft draft, int depth) {
        List<String> vertices = draft.labelsOf(Kind.VERTEX);
        if (vertices.isEmpty()) {
            draft.steps.filter(condition(draft, depth));
            return;
        }
        GraphTraversal<?, ?> hop = __.as(pick(random, vertices)).to(program.direction(), program.types());
        switch (random.nextInt(3)) {
            case 0 -> hop.as(pick(random, vertices));
            case 1 -> hop.count().is(number(2));
            default -> hop.has(pick(random, KEYS));
        }
        draft.steps.where(random.nextInt(4) == 0 ? __.not(hop) : hop);
    }

    /** The second filter would fail on what the first keeps from it. */
    private void guarded(Draft draft) {
        if (!draft.isElement()) {
            simple(draft);
        } else if (random.nextBoolean()) {
            draft.steps.filter(__.values("n").is(P.typeOf(GType.STRING))).has("n", TextP.containing("a"));
        } else {
            draft.steps.filter(__.union((Traversal) __.identity(), (Traversal) __.id())
                    .not(__.is(P.gte(0)))
                    .has("n"));
        }
    }

    /** Any predicate on a count. */
    P<Object> number(int depth) {
        return (P<Object>)
                switch (random.nextInt(depth == 0 ? 12 : 17)) {
                    case 0, 1 -> P.eq(bound());
                    case 2 -> P.neq(bound());
                    case 3 -> P.lt(bound());
                    case 4 -> P.lte(bound());
                    case 5, 6 -> P.gt(bound());
                    case 7 -> P.gte(bound());
                    case 8 -> P.within(bounds());
                    case 9 -> P.without(bounds());
                    case 10 -> P.between(bound(), bound());
                    case 11 -> P.outside(bound(), bound());
                    case 12, 13 -> P.not(number(depth - 1));
                    case 14 -> number(depth - 1).and(number(depth - 1));
                    default -> number(depth - 1).or(number(depth - 1));
                };
    }

    private Object bound() {
        return switch (random.nextInt(12)) {
            case 0 ->
                pick(
                        random,
                        List.of(-1, 0.5, 1.5f, -0.5, 2.0, Long.MAX_VALUE, Double.NaN, Double.POSITIVE_INFINITY, "1"));
            case 1, 2, 3 -> 2 + random.nextInt(6);
            default -> random.nextInt(2);
        };
    }

    private List<Object> bounds() {
        return Stream.generate(this::bound).limit(random.nextInt(4)).collect(Collectors.toList());
    }
}
