package dev.catena.internal.dialect;

import dev.catena.internal.interrupt.InterruptibleRegex;
import dev.catena.internal.structure.Labels;
import java.util.Collection;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** {@code hasLabel()} for a vertex with several labels: it has each of them, and a negation holds if it has none. */
public final class LabelSetContainer extends HasContainer {
    private static final long serialVersionUID = 1;

    public LabelSetContainer(P<?> predicate) {
        super(T.label.getAccessor(), predicate);
        InterruptibleRegex.installIn(predicate);
    }

    @Override
    protected boolean testLabel(Element element) {
        return passes(element.label(), element instanceof Vertex);
    }

    boolean passes(String label, boolean ofVertex) {
        return ofVertex && label.contains(Labels.SEPARATOR)
                ? holds(getPredicate(), Labels.split(label))
                : passes(getPredicate(), label);
    }

    private static boolean holds(P<?> predicate, List<String> labels) {
        if (predicate instanceof AndP<?> all) {
            return all.getPredicates().stream().allMatch(part -> holds(part, labels));
        } else if (predicate instanceof OrP<?> any) {
            return any.getPredicates().stream().anyMatch(part -> holds(part, labels));
        } else if (predicate instanceof NotP<?> not) {
            return !holds(not.negate(), labels);
        }
        Object test = predicate.getBiPredicate();
        if (test == Compare.eq || test == Compare.neq) {
            return hasAll(labels, predicate.getValue()) == (test == Compare.eq);
        } else if (test instanceof Contains && predicate.getValue() instanceof Collection<?> wanted) {
            return wanted.stream().anyMatch(label -> hasAll(labels, label)) == (test == Contains.within);
        } else if (ValueTests.isNegative(predicate)) {
            return labels.stream().allMatch(label -> passes(predicate, label));
        }
        return labels.stream().anyMatch(label -> passes(predicate, label));
    }

    private static boolean hasAll(List<String> labels, @Nullable Object wanted) {
        return wanted instanceof String text
                && (text.contains(Labels.SEPARATOR) ? labels.containsAll(Labels.split(text)) : labels.contains(text));
    }

    @SuppressWarnings("unchecked") // As in TinkerPop, a predicate of another type fails when it is tested.
    private static boolean passes(P<?> predicate, String label) {
        return ((P<Object>) predicate).test(label);
    }
}
