package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Loop;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.internal.dialect.Functions;
import dev.catena.internal.dialect.PropertyReader;
import dev.catena.internal.dialect.ValueTests;
import dev.catena.internal.step.LateParameter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.IdentityTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TrueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NotStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.OrStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.PathFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WhereTraversalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IdStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;
import org.apache.tinkerpop.gremlin.structure.PropertyType;
import org.jspecify.annotations.Nullable;

/** Reads {@code where()}, {@code filter()}, {@code not()}, {@code and()}, {@code or()} and {@code simplePath()}. */
final class Filters {
    private Filters() {}

    static boolean test(Walk walk, Step<?, ?> step) {
        List<Expression> parts = new ArrayList<>(2);
        for (Traversal.Admin<?, ?> child : ((TraversalParent) step).getLocalChildren()) {
            Expression part = hasResult(walk, child);
            if (part == null) {
                return false;
            }
            parts.add(part);
        }
        Expression condition = step instanceof OrStep ? new Expression.Junction(true, parts) : Expressions.and(parts);
        walk.filter(step instanceof NotStep ? Expressions.isNotTrue(condition) : condition);
        walk.draft.conditions++;
        return !parts.isEmpty();
    }

    /** The condition that a child has a result; null if that cannot be planned. */
    static @Nullable Expression hasResult(Walk outer, Traversal.Admin<?, ?> child) {
        if (child instanceof AbstractLambdaTraversal) {
            return child instanceof TrueTraversal ? Expression.TRUE : null;
        }
        return hasResult(outer, StepLists.of(child));
    }

    static @Nullable Expression hasResult(Walk outer, List<Step<?, ?>> steps) {
        int end = steps.size();
        while (end > 0 && (StepLists.isLazyBarrier(steps.get(end - 1)) || keepsFirst(steps.get(end - 1)))) {
            end--;
        }
        Walk walk = outer.branch(Walk.Role.TEST);
        for (int i = 0; i < end; i++) {
            Step<?, ?> last = steps.get(end - 1);
            Expression direct = i == end - 1
                    ? ofValue(walk, last, null)
                    : i == end - 2 && last instanceof IsStep<?> is
                            ? ofValue(walk, steps.get(i), is.getPredicate())
                            : null;
            if (direct != null) {
                walk.filter(direct);
                break;
            } else if (!Steps.take(walk, steps.get(i))) {
                return null;
            }
        }
        return exists(walk.nodes);
    }

    /** Leading conditions stay outside the subquery, where the search around it can use them. */
    private static Expression exists(List<Node> nodes) {
        List<Expression> conditions = new ArrayList<>(2);
        int first = 0;
        // An aggregate has a row even for none.
        boolean streams = nodes.stream().noneMatch(Node.Aggregate.class::isInstance);
        for (; streams && first < nodes.size() && nodes.get(first) instanceof Node.Filter filter; first++) {
            conditions.add(filter.condition());
        }
        if (first < nodes.size()) {
            conditions.add(Expression.Subquery.exists(new Plan(nodes.subList(first, nodes.size()))));
        }
        return Expressions.and(conditions);
    }

    private static boolean keepsFirst(Step<?, ?> step) {
        return step instanceof RangeGlobalStep<?> range && range.getLowRange() == 0 && range.getHighRange() > 0;
    }

    /** That an element has a key, or a value of it or an id that meets a predicate; null for any other steps. */
    private static @Nullable Expression ofValue(Walk walk, Step<?, ?> step, @Nullable P<?> predicate) {
        if (!walk.at().isElement() || (predicate != null && !ValueTests.isPure(predicate))) {
            return null;
        } else if (step instanceof IdStep && predicate != null) {
            return Conditions.test(
                    walk.draft, new Expression.Id(walk.at().variable(), Functions.Plain.ID), predicate, false);
        }
        String key = step instanceof PropertiesStep<?> properties
                        && (predicate == null || properties.getReturnType() == PropertyType.VALUE)
                ? Projections.onlyKey(properties)
                : null;
        if (key == null) {
            return null;
        }
        Expression value = PropertyReader.of(walk.at().variable(), key, PropertyReader.Mode.ALL);
        return predicate == null ? Expressions.isPresent(value) : Conditions.test(walk.draft, value, predicate, true);
    }

    /**
     * Continues from a label, if one is given. The label at the child's end is looked up here too, so a plan has both
     * steps or neither.
     */
    static boolean jump(Walk walk, WhereTraversalStep.WhereStartStep<?> step) {
        if (step.getTraversal().getEndStep() instanceof WhereTraversalStep.WhereEndStep end) {
            for (String label : end.getScopeKeys()) {
                walk.destination = walk.role == Walk.Role.TEST && isCertain(walk, label) ? walk.lookUp(label) : null;
                if (walk.destination == null) {
                    return false;
                }
            }
        }
        for (String label : step.getScopeKeys()) {
            Item item = isCertain(walk, label) ? walk.lookUp(label) : null;
            if (item == null) {
                return false;
            }
            walk.moveTo(item);
        }
        return true;
    }

    static boolean arrive(Walk walk, WhereTraversalStep.WhereEndStep step) {
        if (step.getScopeKeys().isEmpty()) {
            return true;
        }
        Item destination = walk.destination;
        if (destination == null || !walk.at().isElement()) {
            return false;
        }
        walk.filter(Conditions.compare(Comparison.EQUAL, walk.at().variable(), destination.variable()));
        return true;
    }

    /** A key that a map may lack is an error of TinkerPop's own to report. */
    static boolean isCertain(Walk walk, String label) {
        Item entry = walk.at().entries().get(label);
        return entry == null || walk.trail.find(label) != null || walk.draft.neverMissing.contains(entry.variable());
    }

    static boolean compare(Walk walk, WherePredicateStep<?> step) {
        P<?> predicate = step.getPredicate().orElse(null);
        Iterator<Traversal.Admin<?, ?>> ring = Modulators.ring(step.getLocalChildren());
        Expression subject = step.getStartKey().isPresent()
                ? side(walk, step.getStartKey().get(), ring.next())
                : valueOf(Modulators.value(walk, ring.next()));
        List<Expression> conditions = new ArrayList<>(1);
        Expression test =
                predicate == null || subject == null ? null : comparison(walk, predicate, subject, ring, conditions);
        if (test == null) {
            return false;
        }
        // Even a part that does not decide must have its value.
        walk.filter(
                predicate instanceof ConnectiveP
                        ? Expressions.and(Stream.concat(conditions.stream(), Stream.of(test))
                                .toList())
                        : test);
        walk.draft.conditions++;
        return true;
    }

    private static @Nullable Expression comparison(
            Walk walk,
            P<?> predicate,
            Expression subject,
            Iterator<Traversal.Admin<?, ?>> ring,
            List<Expression> present) {
        if (predicate instanceof ConnectiveP<?> connective) {
            List<Expression> parts = new ArrayList<>();
            for (P<?> part : connective.getPredicates()) {
                Expression test = comparison(walk, part, subject, ring, present);
                if (test == null) {
                    return null;
                }
                parts.add(test);
            }
            return new Expression.Junction(predicate instanceof OrP, parts);
        }
        if (predicate.getBiPredicate() instanceof Contains contains && !(predicate instanceof NotP)) {
            return ring.next() instanceof IdentityTraversal
                    ? membership(walk, contains, subject, (Collection<?>) predicate.getValue())
                    : null;
        }
        Comparison comparison = ValueTests.comparison(predicate);
        Expression other = comparison.isOrdinal() && predicate.getValue() instanceof String label
                ? side(walk, label, ring.next())
                : null;
        if (other == null) {
            return null;
        }
        present.add(Expressions.isPresent(other));
        return Conditions.compare(comparison, subject, other);
    }

    /** A map at hand could have the key too, and would be asked before the side effects. */
    private static @Nullable Expression membership(Walk walk, Contains test, Expression subject, Collection<?> keys) {
        Upstream upstream = walk.draft.upstream;
        if (upstream == null
                || !walk.at().isElement()
                || keys.isEmpty()
                || !(keys.iterator().next() instanceof String key)
                || !upstream.hasCompleted(key)) {
            return null;
        }
        Expression within =
                Conditions.compare(Comparison.WITHIN, subject, walk.draft.parameter(new LateParameter.SideEffect(key)));
        return test == Contains.within ? within : new Expression.Not(within);
    }

    private static @Nullable Expression side(Walk walk, String label, Traversal.Admin<?, ?> by) {
        Item item = isCertain(walk, label) ? walk.lookUp(label) : null;
        return item == null ? null : valueOf(Modulators.value(walk.startingAt(item), by));
    }

    private static @Nullable Expression valueOf(Modulators.@Nullable Value value) {
        return value == null ? null : value.expression();
    }

    static boolean simplePath(Walk walk, PathFilterStep<?> step) {
        List<Trail> places = walk.trail.places();
        Loop loop = walk.loop;
        if (!StepLists.isSimplePath(step)
                || !walk.knowsPath
                || (loop != null && !walk.isBody)
                || !places.stream().allMatch(place -> place.item().isElement())) {
            return false;
        }
        // In a loop's body, the place that a round starts from is the loop's start or on its way.
        Variable entry = loop == null ? null : loop.current();
        boolean inRound = false;
        for (int at = 0; at < places.size(); at++) {
            Item item = places.get(at).item();
            if (item.variable().equals(entry) && !inRound) {
                inRound = true;
            } else if (at >= walk.simplePlaces) {
                differ(walk, item, places.subList(0, at), inRound ? loop : null);
            }
        }
        walk.simplePlaces = places.size();
        return true;
    }

    private static void differ(Walk walk, Item item, List<Trail> earlier, @Nullable Loop loop) {
        for (Trail place : earlier) {
            if (place.item().sort() == item.sort()) {
                walk.filter(
                        Conditions.compare(Comparison.NOT_EQUAL, place.item().variable(), item.variable()));
            }
        }
        if (loop != null) {
            walk.filter(new Expression.Not(new Expression.Visited(loop.way(), item.variable())));
        }
    }
}
