package dev.catena.internal.strategy;

import dev.catena.internal.pattern.Comparison;
import dev.catena.internal.pattern.Operand;
import dev.catena.internal.pattern.PatternBuilder;
import dev.catena.internal.pattern.Slot;
import dev.catena.internal.pattern.Slots;
import dev.catena.internal.pattern.ValueTest;
import dev.catena.internal.structure.Labels;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** What {@code has()} and its kin ask of one element, as constraints. */
final class Conditions {
    private static final String ID = T.id.getAccessor();
    private static final String LABEL = T.label.getAccessor();

    private Conditions() {}

    static boolean canLift(HasContainer container) {
        return container.getKey() != null
                && container.getPredicate() != null
                && GremlinTests.isPure(container.getPredicate());
    }

    static void add(PatternBuilder builder, int slot, HasContainer container) {
        P<?> predicate = container.getPredicate();
        if (container.getKey().equals(LABEL)) {
            addLabel(builder, slot, container);
        } else if (container.getKey().equals(ID)) {
            addId(builder, slot, predicate);
        } else {
            addProperty(builder, slot, container.getKey(), predicate);
        }
    }

    static void addPresence(PatternBuilder builder, int slot, String key) {
        builder.property(slot, key, Comparison.OTHER, Operand.of(Described.PRESENT), (stored, ignored) -> true);
    }

    static void addProperty(PatternBuilder builder, int slot, String key, P<?> predicate) {
        if (predicate instanceof AndP<?> all) {
            // The parts are for the indexes. The whole is still needed: one of several values must meet them all.
            for (P<?> part : all.getPredicates()) {
                if (GremlinTests.comparison(part) != Comparison.OTHER) {
                    addProperty(builder, slot, key, part);
                }
            }
        }
        builder.property(slot, key, GremlinTests.comparison(predicate), operand(predicate), GremlinTests.of(predicate));
    }

    private static Operand operand(P<?> predicate) {
        return Operand.of(GremlinTests.comparison(predicate) == Comparison.OTHER ? predicate : predicate.getValue());
    }

    /** Unlike {@code hasId()}, {@code id().is()} never compares an id as text. */
    static void addIdValue(PatternBuilder builder, int slot, P<?> predicate) {
        builder.id(slot, GremlinTests.comparison(predicate), operand(predicate), GremlinTests.of(predicate));
    }

    private static void addId(PatternBuilder builder, int slot, P<?> predicate) {
        ValueTest test = GremlinTests.of(predicate);
        ValueTest exact =
                comparesIdAsText(predicate.getValue()) ? (id, ignored) -> test.test(String.valueOf(id), null) : test;
        builder.id(slot, GremlinTests.comparison(predicate), operand(predicate), exact);
    }

    private static boolean comparesIdAsText(@Nullable Object operand) {
        return operand instanceof Collection<?> members && !members.isEmpty()
                ? members.stream().allMatch(member -> member == null || member instanceof String)
                : operand instanceof String;
    }

    private static void addLabel(PatternBuilder builder, int slot, HasContainer container) {
        List<String> names = plainLabels(container.getPredicate(), builder.holds(slot) == Slot.Holds.VERTEX);
        if (names == null) {
            HasContainer test = new LabelSetContainer(container.getPredicate());
            builder.filter(container.toString(), Slots.of(slot), match -> test.test(match.element(slot)));
        } else {
            builder.labelled(slot, names);
        }
    }

    /** The labels asked for, if an element passes exactly when it has one of them. */
    private static @Nullable List<String> plainLabels(P<?> predicate, boolean ofVertex) {
        Comparison comparison = GremlinTests.comparison(predicate);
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

    /** An operand that is only there to be shown. */
    private enum Described {
        PRESENT;

        @Override
        public String toString() {
            return "present";
        }
    }
}
