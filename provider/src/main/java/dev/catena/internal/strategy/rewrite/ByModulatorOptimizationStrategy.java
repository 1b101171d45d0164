package dev.catena.internal.strategy.rewrite;

import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.IdentityTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TokenTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ValueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.ByModulating;
import org.apache.tinkerpop.gremlin.process.traversal.step.Grouping;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupCountStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IdStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LabelStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MathStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ProjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyKeyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyValueStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalSelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.structure.PropertyType;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/**
 * Turns {@code by(id())} into {@code by(id)}, and the like. {@code by(values(k))} takes the first of several values
 * where {@code by(k)} fails, so that one is turned only for edges. A group's value is reduced differently when it is a
 * token, and stays.
 */
final class ByModulatorOptimizationStrategy extends Rewrite {
    private static final long serialVersionUID = 1;

    private static final Map<Class<?>, T> TOKENS = Map.of(
            IdStep.class,
            T.id,
            LabelStep.class,
            T.label,
            PropertyKeyStep.class,
            T.key,
            PropertyValueStep.class,
            T.value);

    @Override
    void rewrite(Traversal.Admin<?, ?> traversal, Observers observers) {
        for (Step<?, ?> step : Steps.of(traversal)) {
            if (step instanceof ByModulating && step instanceof TraversalParent parent && mayReplace(step)) {
                for (Traversal.Admin<?, ?> child : Steps.children(step)) {
                    boolean isValue = step instanceof Grouping<?, ?, ?> group && group.getValueTraversal() == child;
                    Traversal.Admin<?, ?> shorter = isValue ? null : shorter(child, step);
                    if (shorter != null) {
                        parent.replaceLocalChild(child, shorter);
                    }
                }
            }
        }
    }

    /** These take {@code by()} but cannot have it replaced. */
    private static boolean mayReplace(Step<?, ?> step) {
        return !(step instanceof MathStep || step instanceof PropertyMapStep || step instanceof TraversalSelectStep)
                && Steps.isTinkerPops(step.getClass());
    }

    /** Whether it applies its modulators to the traverser's own object. */
    private static boolean isOfInput(Step<?, ?> step) {
        return step instanceof OrderGlobalStep
                || step instanceof ProjectStep
                || step instanceof Grouping
                || step instanceof GroupCountStep;
    }

    private static Traversal.@Nullable Admin<?, ?> shorter(Traversal.Admin<?, ?> child, Step<?, ?> parent) {
        if (child instanceof AbstractLambdaTraversal || child.getSteps().size() != 1) {
            return null;
        }
        Step<?, ?> only = child.getStartStep();
        if (only instanceof PropertiesStep<?> values) {
            String[] keys = values.getPropertyKeys();
            boolean isOneValue = values.getReturnType() == PropertyType.VALUE && keys.length == 1 && keys[0] != null;
            return isOneValue && isOfInput(parent) && Shape.before(parent) == Shape.EDGE
                    ? new ValueTraversal<>(keys[0])
                    : null;
        }
        T token = TOKENS.get(only.getClass());
        return token != null
                ? new TokenTraversal<>(token)
                : only instanceof IdentityStep ? new IdentityTraversal<>() : null;
    }
}
