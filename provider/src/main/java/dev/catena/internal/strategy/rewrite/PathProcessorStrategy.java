package dev.catena.internal.strategy.rewrite;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.DefaultGraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.step.PathProcessor;
import org.apache.tinkerpop.gremlin.process.traversal.step.Scoping;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WhereTraversalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LoopsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ProjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SackStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;

/**
 * A graph computer can read an element only where it lies. This sends the traverser there, and back, for {@code
 * select().by()} and {@code where(as(...)...)}. It works with labels of its own, so the query's keep their objects.
 */
final class PathProcessorStrategy extends Rewrite {
    private static final long serialVersionUID = 1;

    @Override
    void rewrite(Traversal.Admin<?, ?> traversal, Observers observers) {
        if (!observers.onComputer()) {
            return;
        }
        for (Step<?, ?> step : List.copyOf(Steps.of(traversal))) {
            if (!(step instanceof PathProcessor processor)
                    || processor.getMaxRequirement() == PathProcessor.ElementRequirement.ID
                    || isPathReadFrom(step)) {
                continue;
            }
            if (step instanceof WhereTraversalStep<?> where) {
                visit(where);
            } else if (Steps.children(step).stream().anyMatch(by -> readsTraverser(by, observers))) {
                continue;
            } else if (step instanceof SelectOneStep<?, ?> select) {
                String key = select.getScopeKeys().iterator().next();
                Steps.replace(
                        select,
                        fetch(
                                traversal,
                                select.getPop(),
                                key,
                                Steps.children(select).get(0)));
            } else if (step instanceof SelectStep<?, ?> select) {
                visitEach(select);
            }
        }
    }

    /** A {@code by()} of {@code select()} starts with a new traverser, and a {@code map()} does not. */
    private static boolean readsTraverser(Traversal.Admin<?, ?> by, Observers observers) {
        return Steps.any(
                Steps.of(by),
                step -> step instanceof SackStep
                        || step instanceof LoopsStep
                        || (step instanceof Scoping scoping
                                && observers.anywhere(
                                        other -> !Collections.disjoint(other.getLabels(), scoping.getScopeKeys())
                                                && !Steps.any(Steps.of(by), inner -> inner == other))));
    }

    /** The way there and back would show in a path that is read later, or in the next round of a loop. */
    private static boolean isPathReadFrom(Step<?, ?> first) {
        for (Step<?, ?> step = first; !(step instanceof EmptyStep); step = step.getNextStep()) {
            if (Steps.any(step, Effects::readsUnlabelledObjects)) {
                return true;
            }
        }
        Traversal.Admin<?, ?> traversal = first.getTraversal();
        return !traversal.isRoot()
                && isPathReadFrom(
                        Steps.isTop(traversal) ? Steps.parent(traversal).getNextStep() : Steps.parent(traversal));
    }

    private static List<Step<?, ?>> fetch(
            Traversal.Admin<?, ?> traversal, Pop pop, String key, Traversal.Admin<?, ?> by) {
        return List.of(new SelectOneStep<>(traversal, pop, key), new TraversalMapStep<>(traversal, by.clone()));
    }

    private static void visitEach(SelectStep<?, ?> select) {
        Traversal.Admin<?, ?> traversal = select.getTraversal();
        List<Step<?, ?>> steps = new ArrayList<>(List.of(new IdentityStep<>(traversal)));
        String home = label(steps, select, "home");
        Map<String, ? extends Traversal.Admin<?, ?>> modulators = select.getByTraversals();
        List<String> keys = select.getSelectKeys().stream().distinct().toList();
        ProjectStep<?, ?> project = new ProjectStep<>(traversal, keys.toArray(String[]::new));
        for (String key : keys) {
            if (steps.size() > 1) {
                steps.add(new SelectOneStep<>(traversal, Pop.last, home));
            }
            steps.addAll(fetch(traversal, select.getPop(), key, Objects.requireNonNull(modulators.get(key))));
            project.modulateBy(__.select(label(steps, select, "by " + key)).asAdmin());
        }
        steps.add(project);
        Steps.replace(select, steps);
    }

    private static void visit(WhereTraversalStep<?> where) {
        Traversal.Admin<?, ?> traversal = where.getTraversal();
        Traversal.Admin<?, ?> child = Steps.children(where).get(0);
        if (!(child.getStartStep() instanceof WhereTraversalStep.WhereStartStep<?> start)
                || start.getScopeKeys().isEmpty()) {
            return;
        }
        List<Step<?, ?>> steps = new ArrayList<>(List.of(new IdentityStep<>(traversal)));
        String home = label(steps, where, "home");
        Traversal.Admin<Object, Object> test = new DefaultGraphTraversal<>();
        test.addStep(new IdentityStep<>(test));
        String end = null;
        for (Step<?, ?> step : List.copyOf(Steps.of(child))) {
            if (step instanceof WhereTraversalStep.WhereEndStep last) {
                // The incoming object may be a map that holds the label, so it is looked up before leaving.
                steps.add(new SelectOneStep<>(
                        traversal, Pop.last, last.getScopeKeys().iterator().next()));
                end = label(steps, where, "end");
                steps.add(new SelectOneStep<>(traversal, Pop.last, home));
                test.addStep(new IdentityStep<>(test));
                test.getEndStep().addLabel(end);
            } else if (step != start) {
                test.addStep(step);
            }
        }
        steps.add(new SelectOneStep<>(
                traversal, Pop.last, start.getScopeKeys().iterator().next()));
        steps.add(end == null ? new TraversalFilterStep<>(traversal, test) : new WhereTraversalStep<>(traversal, test));
        steps.add(new SelectOneStep<>(traversal, Pop.last, home));
        Steps.replace(where, steps);
    }

    /** Labels the last step. Each worker applies strategies by itself, and must come to the same name. */
    private static String label(List<Step<?, ?>> steps, Step<?, ?> replaced, String role) {
        String label = "[" + role + " " + Steps.position(replaced) + "/" + replaced.getId() + "]";
        steps.get(steps.size() - 1).addLabel(label);
        return label;
    }
}
