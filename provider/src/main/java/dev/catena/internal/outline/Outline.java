package dev.catena.internal.outline;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/**
 * All that the optimiser can tell of a traversal, as a flat list. Of the values in {@code has()} and the ids in
 * {@code V()} it holds only the classes.
 */
final class Outline {
    /** Ends a list, so that no two nestings give the same parts. */
    private static final Object END = new Object();

    private static final String ID = T.id.getAccessor();
    private static final String LABEL = T.label.getAccessor();

    final List<@Nullable Object> parts = new ArrayList<>(48);

    /** The predicates and graph steps whose values are left out. */
    final List<Object> operands = new ArrayList<>(4);

    /** The predicates whose values are among the parts. */
    private final List<Object> fixedPredicates = new ArrayList<>(2);

    private boolean complete = true;

    /** Null if something in it has no outline. */
    static @Nullable Outline of(Traversal.Admin<?, ?> root, String strategies) {
        Outline outline = new Outline().add(strategies).traversal(root);
        return outline.complete ? outline : null;
    }

    /** Whether it never changes, and equals only what is just like it. */
    static boolean isPlain(@Nullable Object value) {
        return value == null
                || value instanceof String
                || value instanceof Long
                || value instanceof Integer
                || value instanceof Double
                || value instanceof Boolean
                || value instanceof Enum;
    }

    /** Says that there is no outline, unless something holds. */
    Outline require(boolean condition) {
        complete &= condition;
        return this;
    }

    Outline add(@Nullable Object part) {
        parts.add(part);
        return this;
    }

    Outline addAll(@Nullable Object[] several) {
        Collections.addAll(parts, several);
        return add(END);
    }

    Outline addAll(Collection<?> several) {
        return several.isEmpty() ? add(END) : addAll(several.toArray());
    }

    Outline value(@Nullable Object value) {
        if (value instanceof Collection<?> members) {
            members.forEach(member -> require(isPlain(member)));
            return add(value.getClass()).addAll(members);
        }
        return require(isPlain(value)).add(value);
    }

    Outline ids(GraphStep<?, ?> step) {
        if (step.getIds() != null && step.getIds().length > 0) {
            operands.add(step);
        }
        return require(step.getIds() != null).add(step.getIds() != null && step.getIds().length > 0);
    }

    Outline condition(HasContainer container) {
        String key = container.getKey();
        P<?> predicate = container.getPredicate();
        // How ids are compared depends on the classes of all that are listed.
        boolean fixed = LABEL.equals(key)
                || (ID.equals(key)
                        && predicate != null
                        && !(predicate.getBiPredicate() instanceof Compare && isPlain(predicate.getValue())));
        return add(key).predicate(predicate, fixed);
    }

    /** @param fixed whether its values belong to the outline */
    Outline predicate(@Nullable P<?> predicate, boolean fixed) {
        if (predicate == null || !complete) {
            return require(false);
        }
        Class<?> type = predicate.getClass();
        add(type);
        (fixed ? fixedPredicates : operands).add(predicate);
        if (type == AndP.class || type == OrP.class) {
            ((ConnectiveP<?>) predicate).getPredicates().forEach(part -> predicate(part, fixed));
            return add(END);
        } else if (type == NotP.class) {
            return predicate(predicate.negate(), true);
        }
        require((type == P.class || type == TextP.class)
                && predicate.getBiPredicate() instanceof Enum
                && !predicate.isParameterized());
        Object value = predicate.getValue();
        add(predicate.getBiPredicate());
        return fixed ? value(value) : add(value == null ? null : value.getClass());
    }

    Outline traversals(List<? extends Traversal<?, ?>> several) {
        for (int i = 0; i < several.size(); i++) {
            traversal(several.get(i).asAdmin());
        }
        return add(END);
    }

    Outline traversal(Traversal.@Nullable Admin<?, ?> traversal) {
        if (traversal == null || !complete) {
            return add(null);
        } else if (traversal instanceof AbstractLambdaTraversal<?, ?> stepless) {
            StepOutlines.describe(this, stepless);
            return traversal(stepless.getBypassTraversal());
        }
        List<?> steps = traversal.getSteps();
        for (int i = 0; i < steps.size() && complete; i++) {
            Step<?, ?> step = (Step<?, ?>) steps.get(i);
            StepOutlines.describe(this, step);
            addAll(step.getLabels());
        }
        return add(END);
    }

    /** False for a predicate that a strategy has made, perhaps of an operand. */
    boolean holdsValueOf(Object predicate) {
        return operands.isEmpty() || fixedPredicates.stream().anyMatch(fixed -> fixed == predicate);
    }
}
