package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Loop;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.internal.interrupt.PrivateField;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.LoopTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TrueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.FilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LoopsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.jspecify.annotations.Nullable;

/** Reads {@code repeat()}. A fixed number of rounds is written out, so that the search may start at either end. */
final class Loops {
    private static final int MAX_WRITTEN_OUT = 16;
    private static final int MAX_LENGTHS = 8;

    /** Past this, rounds that emit are worth merging. */
    private static final int MAX_NESTED = 2;

    private static final PrivateField<String> LOOP_NAME = new PrivateField<>(LoopsStep.class, "loopName");

    private Loops() {}

    static boolean repeat(Walk walk, RepeatStep<?> step) {
        if (step.getRepeatTraversal() == null
                || (step.getEmitTraversal() != null && step.untilFirst && step.getUntilTraversal() != null)) {
            return false;
        }
        List<Step<?, ?>> body = Branches.withoutEnd(StepLists.of(step.getRepeatTraversal()));
        return !Branches.hasLabels(body)
                && (walk.attempt(Walk.Role.STREAM, loop -> writeOut(loop, step, body)) || loop(walk, step, body));
    }

    private static boolean writeOut(Walk walk, RepeatStep<?> step, List<Step<?, ?>> body) {
        walk.rounds = null;
        long most = step.getUntilTraversal() instanceof LoopTraversal<?> times ? times.getMaxLoops() : 0;
        Traversal.Admin<?, ?> emit = step.getEmitTraversal();
        if (most < 1 || most > MAX_WRITTEN_OUT) {
            return false;
        } else if (emit != null && most <= MAX_LENGTHS && (filtersNext(step) || !(emit instanceof TrueTraversal))) {
            return eachLength(walk, body, emit, step.emitFirst, most);
        }
        return (emit == null || most <= MAX_NESTED) && rounds(walk, body, emit, step.emitFirst, most);
    }

    private static boolean filtersNext(Step<?, ?> step) {
        return step.getNextStep() instanceof FilterStep && !(step.getNextStep() instanceof Barrier);
    }

    /** Where its results are filtered, each length is a pattern of its own, which may be searched from its far end. */
    private static boolean eachLength(
            Walk walk, List<Step<?, ?>> body, Traversal.Admin<?, ?> emit, boolean emitsFirst, long most) {
        List<Walk> parts = new ArrayList<>();
        for (long length = emitsFirst ? 0 : 1; length <= most; length++) {
            Walk part = walk.branch(Walk.Role.STREAM);
            Expression emitted = !rounds(part, body, null, false, length)
                    ? null
                    : length == most ? Expression.TRUE : Filters.hasResult(part, emit);
            if (emitted == null) {
                return false;
            }
            part.filter(emitted);
            parts.add(part);
        }
        return Branches.join(walk, parts, false, false);
    }

    private static boolean rounds(
            Walk walk, List<Step<?, ?>> body, Traversal.@Nullable Admin<?, ?> emit, boolean emitsNow, long left) {
        if (left == 0) {
            return true;
        } else if (emit == null || !emitsNow) {
            return Steps.takeAll(walk, body) && rounds(walk, body, emit, true, left - 1);
        }
        Walk leaving = walk.branch(Walk.Role.STREAM);
        Walk staying = walk.branch(Walk.Role.STREAM);
        Expression emitted = Filters.hasResult(walk, emit);
        if (emitted == null || !rounds(staying, body, emit, false, left)) {
            return false;
        }
        leaving.filter(emitted);
        return Branches.join(walk, List.of(leaving, staying), false, false);
    }

    private static boolean loop(Walk walk, RepeatStep<?> step, List<Step<?, ?>> steps) {
        Item start = walk.at();
        boolean distinct = !steps.isEmpty() && StepLists.isPlainDedup(steps.get(steps.size() - 1));
        if ((distinct && walk.role == Walk.Role.STREAM) || !(start.isElement() || start.sort() == Item.Sort.UNKNOWN)) {
            return false;
        }
        Draft draft = walk.draft;
        Loop loop = new Loop(
                draft.variable(start.sort(), null),
                draft.variable(Item.Sort.PLAIN, "loops"),
                draft.variable(Item.Sort.PLAIN, "way"),
                draft.variable(Item.Sort.LIST, null),
                onlyReaches(step, steps));
        Walk body = inside(walk, loop, start.sort());
        body.isBody = true;
        Trail entry = body.trail;
        if (!Steps.takeAll(body, steps.subList(0, steps.size() - (distinct ? 1 : 0)))
                || body.trail == entry
                || body.sack != walk.sack
                || !body.at().isElement()
                || (start.isElement() && start.sort() != body.at().sort())) {
            return false;
        }
        List<Trail> places = body.trail.places();
        List<Item> visits = places.subList(entry.places().size(), places.size()).stream()
                .map(Trail::item)
                .toList();
        boolean followed = visits.stream().allMatch(Item::isElement);
        // Each round tests only its own places, so none may come after the test.
        if (body.simplePlaces != walk.simplePlaces && body.simplePlaces != places.size()) {
            return false;
        }
        Item.Sort sort =
                step.untilFirst || step.emitFirst ? start.sort() : body.at().sort();
        Walk gate = inside(walk, loop, sort);

        Expression until = gate(gate, step.getUntilTraversal(), step.untilFirst);
        Expression emit = gate(gate, step.getEmitTraversal(), step.emitFirst);
        if (until == null || emit == null) {
            return false;
        }
        List<Variable> visited = followed
                ? visits.stream().map(Item::variable).toList()
                : List.of(body.at().variable());
        walk.nodes.add(new Node.Repeat(
                start.variable(), loop, body.plan(), visited, until, emit, Expression.TRUE, distinct, Goal.ROWS));
        walk.moveTo(new Item(loop.history(), Item.Sort.WAY));
        walk.moveTo(new Item(loop.current(), sort));
        walk.knowsPath = false;
        draft.losesPlaces |= !followed;
        draft.hops++;
        return true;
    }

    /** Whether its results are the vertices that single hops can reach, whatever the way. The shortest way is a simple path. */
    private static boolean onlyReaches(RepeatStep<?> step, List<Step<?, ?>> body) {
        List<Step<?, ?>> moves = body.stream()
                .filter(inner -> !(inner instanceof HasStep || StepLists.isSimplePath(inner)))
                .toList();
        boolean oneHop = !moves.isEmpty()
                && moves.get(0) instanceof VertexStep<?> hop
                && (hop.returnsVertex()
                        ? moves.size() == 1
                        : moves.size() == 2
                                && (moves.get(1) instanceof EdgeOtherVertexStep
                                        || moves.get(1) instanceof EdgeVertexStep));
        Traversal.Admin<?, ?> emit = step.getEmitTraversal();
        return oneHop
                && (emit instanceof TrueTraversal
                        ? step.getUntilTraversal() instanceof LoopTraversal
                                || testsOnlyTheVertex(step.getUntilTraversal())
                        : testsOnlyTheVertex(emit) && testsOnlyTheVertex(step.getUntilTraversal()));
    }

    private static boolean testsOnlyTheVertex(Traversal.@Nullable Admin<?, ?> test) {
        return test == null
                || (!(test instanceof AbstractLambdaTraversal)
                        && StepLists.of(test).stream().allMatch(HasStep.class::isInstance));
    }

    private static Walk inside(Walk walk, Loop loop, Item.Sort sort) {
        Walk inside = walk.branch(Walk.Role.STREAM);
        inside.moveTo(new Item(loop.current(), sort));
        inside.knowsPath &= walk.loop == null;
        inside.loop = loop;
        inside.rounds = loop.rounds();
        return inside;
    }

    /** @param first whether it is asked before the first round too */
    private static @Nullable Expression gate(Walk walk, Traversal.@Nullable Admin<?, ?> test, boolean first) {
        if (test == null) {
            return new Expression.Constant(false);
        }
        Variable rounds = Objects.requireNonNull(walk.rounds);
        Expression holds = test instanceof LoopTraversal<?> times
                ? Conditions.compare(Comparison.GREATER_OR_EQUAL, rounds, walk.draft.parameter(times.getMaxLoops()))
                : Filters.hasResult(walk, test);
        return holds == null || first
                ? holds
                : Expressions.and(
                        List.of(Conditions.compare(Comparison.GREATER, rounds, new Expression.Constant(0)), holds));
    }

    static boolean loops(Walk walk, LoopsStep<?> step) {
        if (walk.rounds == null || LOOP_NAME.get(step) != null) {
            return false;
        }
        walk.moveTo(new Item(walk.rounds, Item.Sort.PLAIN));
        return true;
    }
}
