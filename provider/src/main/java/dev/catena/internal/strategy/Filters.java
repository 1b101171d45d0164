package dev.catena.internal.strategy;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Operand;
import dev.catena.internal.pattern.PatternBuilder;
import dev.catena.internal.pattern.Slots;
import dev.catena.internal.step.Replay;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AndStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NotStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.OrStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WhereTraversalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IdStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.PropertyType;

/** Lifts {@code where()}, {@code filter()}, {@code not()}, {@code and()} and {@code or()} as semi- and anti-joins. */
final class Filters {
    private Filters() {}

    /** As {@link Walk#take}. */
    static boolean take(Walk walk, Step<?, ?> step) {
        Class<?> type = step.getClass();
        if (type == WherePredicateStep.class) {
            return compare(walk, (WherePredicateStep<?>) step);
        }
        boolean isAll = type == TraversalFilterStep.class || type == WhereTraversalStep.class || type == AndStep.class;
        if (!isAll && type != NotStep.class && type != OrStep.class) {
            return false;
        }
        List<Traversal.Admin<Object, Object>> children = ((TraversalParent) step).getLocalChildren();
        PatternBuilder.Mark mark = walk.builder.mark();
        // One of several holds if it is not so that none does.
        PatternBuilder target = type == OrStep.class ? walk.builder.inner() : walk.builder;
        boolean lifted = !children.isEmpty();
        for (int i = 0; lifted && i < children.size(); i++) {
            Walk inner = walk.branch(target.inner());
            lifted = follow(inner, children.get(i));
            target.exists(inner.builder, !isAll);
        }
        if (!lifted) {
            walk.builder.undo(mark);
        } else if (type == OrStep.class) {
            walk.builder.exists(target, true);
        }
        return lifted;
    }

    private static boolean follow(Walk walk, Traversal.Admin<?, ?> child) {
        if (child instanceof AbstractLambdaTraversal) {
            return false;
        }
        boolean startedAtInput = walk.at == Replay.INPUT;
        List<Step<?, ?>> steps = StepLists.of(child);
        for (Step<?, ?> step : steps) {
            if (!step.getLabels().isEmpty()) {
                return false;
            }
        }
        for (int i = 0; i < steps.size(); i++) {
            Step<?, ?> step = steps.get(i);
            boolean taken;
            if (step instanceof WhereTraversalStep.WhereStartStep<?> start) {
                taken = jump(walk, start.getScopeKeys());
            } else if (step instanceof WhereTraversalStep.WhereEndStep end) {
                taken = end.getScopeKeys().stream().allMatch(label -> same(walk, label, true, startedAtInput));
            } else if (step instanceof PropertiesStep<?> properties) {
                return property(walk, properties, steps.subList(i + 1, steps.size()));
            } else if (step instanceof IdStep) {
                return id(walk, steps.subList(i + 1, steps.size()));
            } else {
                taken = (i == steps.size() - 1 && keepsFirst(step)) || walk.take(step);
            }
            if (!taken) {
                return false;
            }
        }
        return !steps.isEmpty();
    }

    private static boolean keepsFirst(Step<?, ?> step) {
        return step instanceof RangeGlobalStep<?> range && range.getLowRange() == 0 && range.getHighRange() > 0;
    }

    /** Continues from a label, if one is given. */
    private static boolean jump(Walk walk, Set<String> labels) {
        for (String label : labels) {
            int slot = walk.variables.find(label);
            if (slot == Variables.UNUSABLE || walk.builder.freeSlots() == 0) {
                return false;
            } else if (slot == Variables.OUTER) {
                walk.moveToOuter(OuterValues.labelled(label, walk.at == Replay.INPUT));
            } else {
                walk.moveTo(slot);
            }
        }
        return true;
    }

    private static boolean property(Walk walk, PropertiesStep<?> step, List<Step<?, ?>> following) {
        String[] keys = step.getPropertyKeys();
        List<Step<?, ?>> rest =
                following.stream().filter(next -> !Walk.isLazyBarrier(next)).toList();
        if (walk.at < 0 || keys.length != 1 || keys[0] == null || Graph.Hidden.isHidden(keys[0]) || rest.size() > 1) {
            return false;
        } else if (rest.isEmpty()) {
            Conditions.addPresence(walk.builder, walk.at, keys[0]);
            return true;
        } else if (step.getReturnType() == PropertyType.VALUE
                && rest.get(0) instanceof IsStep<?> is
                && GremlinTests.isPure(is.getPredicate())) {
            Conditions.addProperty(walk.builder, walk.at, keys[0], is.getPredicate());
            return true;
        }
        return false;
    }

    private static boolean id(Walk walk, List<Step<?, ?>> rest) {
        if (walk.at < 0
                || rest.size() != 1
                || !(rest.get(0) instanceof IsStep<?> is)
                || !GremlinTests.isPure(is.getPredicate())) {
            return false;
        }
        Conditions.addIdValue(walk.builder, walk.at, is.getPredicate());
        return true;
    }

    private static boolean compare(Walk walk, WherePredicateStep<?> step) {
        P<?> predicate = step.getPredicate().orElse(null);
        if (predicate == null
                || !step.getLocalChildren().isEmpty()
                || !(predicate.getValue() instanceof String label)
                || (predicate.getBiPredicate() != Compare.eq && predicate.getBiPredicate() != Compare.neq)) {
            return false;
        }
        Walk subject = walk.branch(walk.builder);
        if (step.getStartKey().isPresent()) {
            subject.moveTo(Math.max(
                    Replay.INPUT, walk.variables.find(step.getStartKey().get())));
        }
        return walk.at != Replay.INPUT && same(subject, label, predicate.getBiPredicate() == Compare.eq, false);
    }

    /** Requires that the traverser is, or is not, at what a label holds. */
    private static boolean same(Walk walk, String label, boolean equal, boolean atInput) {
        int slot = walk.at;
        int other = walk.variables.find(label);
        if (slot < 0 || other == Variables.UNUSABLE) {
            return false;
        } else if (other != Variables.OUTER) {
            walk.builder.add(new Constraint.Same(slot, other, equal));
        } else if (equal) {
            walk.builder.bound(slot, OuterValues.labelled(label, atInput));
        } else {
            Operand outer = OuterValues.labelled(label, atInput);
            walk.builder.filter(
                    "not " + outer,
                    Slots.of(slot),
                    match -> !match.element(slot).equals(outer.valueIn(match)));
        }
        return true;
    }
}
