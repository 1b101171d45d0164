package dev.catena.internal.strategy.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.VertexProgramStep;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.ConnectiveStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NotStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WhereTraversalStep;

/** Finds and moves steps by identity. TinkerPop's helpers take steps with the same hash code for the same step. */
final class Steps {
    private Steps() {}

    @SuppressWarnings("unchecked") // TinkerPop's signatures have raw types.
    static List<Step<?, ?>> of(Traversal.Admin<?, ?> traversal) {
        return (List<Step<?, ?>>) (List<?>) traversal.getSteps();
    }

    static boolean isTinkerPops(Class<?> type) {
        return type.getName().startsWith("org.apache.tinkerpop.");
    }

    /** Whether it is the root, or the part of it that a graph computer runs. */
    static boolean isTop(Traversal.Admin<?, ?> traversal) {
        return traversal.isRoot() || traversal.getParent() instanceof VertexProgramStep;
    }

    static Step<?, ?> parent(Traversal.Admin<?, ?> traversal) {
        return traversal.getParent().asStep();
    }

    /** Whether its parent streams all traversers through it, and does not start it afresh for each. */
    static boolean isGlobalChild(Traversal.Admin<?, ?> traversal) {
        return !isTop(traversal)
                && traversal.getParent().getGlobalChildren().stream().anyMatch(child -> child == traversal);
    }

    /** Whether its parent asks only if it has a result. */
    static boolean isCondition(Traversal.Admin<?, ?> traversal) {
        Step<?, ?> parent = parent(traversal);
        return testsChildren(parent) || (parent instanceof RepeatStep && !isGlobalChild(traversal));
    }

    static boolean testsChildren(Step<?, ?> step) {
        return step instanceof TraversalFilterStep
                || step instanceof WhereTraversalStep
                || step instanceof NotStep
                || step instanceof ConnectiveStep;
    }

    static List<Traversal.Admin<?, ?>> children(Step<?, ?> step) {
        if (!(step instanceof TraversalParent parent)) {
            return List.of();
        }
        List<Traversal.Admin<?, ?>> children = new ArrayList<>(parent.getLocalChildren());
        children.addAll(parent.getGlobalChildren());
        return children;
    }

    /** Whether the step, or one inside it at any depth, passes a test. */
    static boolean any(Step<?, ?> step, Predicate<Step<?, ?>> test) {
        if (test.test(step)) {
            return true;
        }
        for (Traversal.Admin<?, ?> child : children(step)) {
            if (any(of(child), test)) {
                return true;
            }
        }
        return false;
    }

    static boolean any(List<Step<?, ?>> steps, Predicate<Step<?, ?>> test) {
        for (Step<?, ?> step : steps) {
            if (any(step, test)) {
                return true;
            }
        }
        return false;
    }

    static int position(Step<?, ?> step) {
        List<Step<?, ?>> steps = of(step.getTraversal());
        int position = 0;
        while (steps.get(position) != step) {
            position++;
        }
        return position;
    }

    /** Takes a step out, and leaves its labels on the one before. */
    static void remove(Step<?, ?> step) {
        moveLabels(step, step.getPreviousStep());
        step.getTraversal().removeStep(position(step));
    }

    /** Puts steps in the place of one, the last of them with its labels. */
    static void replace(Step<?, ?> step, List<? extends Step<?, ?>> replacements) {
        int position = position(step);
        for (Step<?, ?> replacement : replacements) {
            step.getTraversal().addStep(position++, replacement);
        }
        remove(step);
    }

    /** Moves a step in front of an earlier one. Its labels stay behind. */
    static void moveBefore(Step<?, ?> step, Step<?, ?> earlier) {
        if (step != earlier) {
            remove(step);
            earlier.getTraversal().addStep(position(earlier), step);
        }
    }

    static void moveLabels(Step<?, ?> from, Step<?, ?> to) {
        from.getLabels().forEach(to::addLabel);
        from.clearLabels();
    }
}
