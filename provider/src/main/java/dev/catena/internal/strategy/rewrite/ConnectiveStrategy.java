package dev.catena.internal.strategy.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.DefaultGraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AndStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.ConnectiveStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.OrStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.HasNextStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.ProfileSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.StartStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ComputerAwareStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;

/** Turns the infix {@code a.and().b} into {@code and(a, b)}, and likewise {@code or()}, which binds less tightly. */
final class ConnectiveStrategy extends AbstractTraversalStrategy<TraversalStrategy.DecorationStrategy>
        implements TraversalStrategy.DecorationStrategy {
    private static final long serialVersionUID = 1;

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        gatherOperands(OrStep.class, traversal);
        gatherOperands(AndStep.class, traversal);
    }

    private static void gatherOperands(Class<?> operator, Traversal.Admin<?, ?> traversal) {
        List<Step<?, ?>> steps = Steps.of(traversal);
        for (int i = 0; i < steps.size(); i++) {
            if (isInfix(operator, steps.get(i))) {
                ConnectiveStep<?> connective = (ConnectiveStep<?>) steps.get(i);
                while (i > 0 && isOperand(steps.get(i - 1))) {
                    i--;
                }
                List<Traversal.Admin<?, ?>> operands = takeOperands(operator, traversal, i);
                traversal.addStep(i, connective);
                operands.forEach(connective::addLocalChild);
                operands.forEach(operand -> gatherOperands(AndStep.class, operand));
            }
        }
    }

    private static List<Traversal.Admin<?, ?>> takeOperands(
            Class<?> operator, Traversal.Admin<?, ?> traversal, int from) {
        List<Step<?, ?>> steps = Steps.of(traversal);
        Traversal.Admin<?, ?> operand = new DefaultGraphTraversal<>();
        List<Traversal.Admin<?, ?>> operands = new ArrayList<>(List.of(operand));
        while (from < steps.size() && isOperand(steps.get(from))) {
            Step<?, ?> step = steps.get(from);
            traversal.removeStep(from);
            if (!isInfix(operator, step)) {
                operand.addStep(step);
                continue;
            }
            operand = new DefaultGraphTraversal<>();
            operands.add(operand);
            if (!step.getLabels().isEmpty()) {
                // In and().as('a'), the label opens the next operand.
                operand.addStep(new StartStep<>(operand));
                Steps.moveLabels(step, operand.getEndStep());
            }
        }
        return operands;
    }

    private static boolean isInfix(Class<?> operator, Step<?, ?> step) {
        return step.getClass() == operator && Steps.children(step).isEmpty();
    }

    /** False for the steps that start a query, and for those that TinkerPop appends to a child. */
    private static boolean isOperand(Step<?, ?> step) {
        boolean starts =
                GraphStep.isStartStep(step) || (step instanceof StartStep && !StartStep.isVariableStartStep(step));
        boolean ends = step instanceof ComputerAwareStep.EndStep
                || step instanceof RepeatStep.RepeatEndStep
                || step instanceof HasNextStep
                || step instanceof ProfileSideEffectStep;
        return !starts && !ends;
    }
}
