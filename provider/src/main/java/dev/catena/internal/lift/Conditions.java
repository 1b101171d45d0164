package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.internal.dialect.Functions;
import dev.catena.internal.dialect.LabelSetContainer;
import dev.catena.internal.dialect.PropertyReader;
import dev.catena.internal.dialect.ValueTests;
import dev.catena.internal.structure.Labels;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Reads what {@code has()} and {@code is()} ask of one object. */
final class Conditions {
    private static final String ID = T.id.getAccessor();
    private static final String LABEL = T.label.getAccessor();

    private Conditions() {}

    static boolean canLift(HasContainer container) {
        return container.getKey() != null
                && container.getPredicate() != null
                && ValueTests.isPure(container.getPredicate());
    }

    static boolean has(Walk walk, HasStep<?> step) {
        return hasAll(walk, step.getHasContainers());
    }

    static boolean hasAll(Walk walk, List<HasContainer> containers) {
        for (HasContainer container : containers) {
            if (!walk.at().isElement() || !canLift(container)) {
                return false;
            }
            walk.filter(of(walk.draft, walk.at(), container));
        }
        walk.draft.conditions++;
        return true;
    }

    static boolean is(Walk walk, IsStep<?> step) {
        if (!ValueTests.isPure(step.getPredicate())) {
            return false;
        }
        walk.filter(test(walk.draft, walk.at().variable(), step.getPredicate(), false));
        walk.draft.conditions += walk.at().isElement() ? 1 : 0;
        return true;
    }

    static Expression compare(Comparison comparison, Expression left, Expression right) {
        return new Expression.Compare(comparison, left, right, new ValueTests.Test(comparison, false));
    }

    private static Expression of(Draft draft, Item element, HasContainer container) {
        P<?> predicate = container.getPredicate();
        if (container.getKey().equals(LABEL)) {
            List<String> names = plainLabels(predicate, element.sort() == Item.Sort.VERTEX);
            return names != null
                    ? new Expression.HasLabel(element.variable(), names, new Functions.HasLabel(names))
                    : new Expression.Call(
                            "",
                            element.sort() == Item.Sort.VERTEX
                                    ? Functions.Plain.VERTEX_PASSES
                                    : Functions.Plain.EDGE_PASSES,
                            List.of(
                                    Objects.requireNonNull(Modulators.token(element, T.label))
                                            .expression(),
                                    draft.parameter(new LabelSetContainer(predicate))),
                            Purity.TOTAL);
        } else if (container.getKey().equals(ID)) {
            Comparison comparison = ValueTests.comparison(predicate);
            return new Expression.Compare(
                    comparison,
                    new Expression.Id(element.variable(), Functions.Plain.ID),
                    draft.parameter(ValueTests.operand(predicate), predicate),
                    new ValueTests.Test(comparison, comparesIdAsText(predicate.getValue())));
        }
        return test(
                draft,
                PropertyReader.of(element.variable(), container.getKey(), PropertyReader.Mode.ALL),
                predicate,
                true);
    }

    /** @param ofSeveral whether the value may be a key's several, of which one must meet the whole predicate */
    static Expression test(Draft draft, Expression value, P<?> predicate, boolean ofSeveral) {
        if (!(predicate instanceof ConnectiveP<?> connective)) {
            String start = ValueTests.startOf(predicate);
            return start.isEmpty()
                    ? whole(draft, value, predicate)
                    : Expressions.and(
                            List.of(whole(draft, value, TextP.startingWith(start)), whole(draft, value, predicate)));
        }
        List<Expression> parts = new ArrayList<>();
        connective.getPredicates().forEach(part -> parts.add(test(draft, value, part, ofSeveral)));
        if (ofSeveral && predicate instanceof AndP) {
            parts.add(whole(draft, value, predicate));
        }
        return new Expression.Junction(predicate instanceof OrP, parts);
    }

    private static Expression whole(Draft draft, Expression value, P<?> predicate) {
        return compare(
                ValueTests.comparison(predicate), value, draft.parameter(ValueTests.operand(predicate), predicate));
    }

    private static boolean comparesIdAsText(@Nullable Object operand) {
        return operand instanceof Collection<?> members && !members.isEmpty()
                ? members.stream().allMatch(member -> member == null || member instanceof String)
                : operand instanceof String;
    }

    /** The labels asked for, if an element passes exactly when it has one of them. */
    private static @Nullable List<String> plainLabels(P<?> predicate, boolean ofVertex) {
        Comparison comparison = ValueTests.comparison(predicate);
        if (comparison != Comparison.EQUAL && comparison != Comparison.WITHIN) {
            return null;
        }
        Collection<?> wanted = comparison == Comparison.WITHIN
                ? (Collection<?>) predicate.getValue()
                : Collections.singleton(predicate.getValue());
        List<String> names = new ArrayList<>(wanted.size());
        for (Object label : wanted) {
            if (!(label instanceof String name)
                    || (ofVertex && (name.contains(Labels.SEPARATOR) || name.equals(Vertex.DEFAULT_LABEL)))) {
                return null;
            }
            names.add(name);
        }
        return names.isEmpty() ? null : names;
    }
}
