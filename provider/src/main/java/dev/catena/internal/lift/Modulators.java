package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.internal.dialect.Functions;
import dev.catena.internal.dialect.Nulls;
import dev.catena.internal.dialect.PropertyReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ColumnTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.IdentityTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TokenTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ValueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CoalesceStep;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/** Reads a {@code by()} as an expression, which is null in a row for which the modulator has no result. */
final class Modulators {
    private static final Traversal.Admin<?, ?> IDENTITY = new IdentityTraversal<>();

    /** @param like an item that says what is known of the result; it has the result's variable, if there is one yet */
    record Value(Expression expression, Item like) {
        Value(Item item) {
            this(item.variable(), item);
        }

        static Value of(Expression expression, Item from, Item.Sort sort) {
            return new Value(expression, new Item(from.variable(), sort));
        }
    }

    private Modulators() {}

    /** The modulators in turn, for ever. */
    static Iterator<Traversal.Admin<?, ?>> ring(List<? extends Traversal<?, ?>> modulators) {
        return new Iterator<>() {
            private int next;

            @Override
            public boolean hasNext() {
                return true;
            }

            @Override
            public Traversal.Admin<?, ?> next() {
                return modulators.isEmpty()
                        ? IDENTITY
                        : modulators.get(next++ % modulators.size()).asAdmin();
            }
        };
    }

    /** The modulator's result for a walk's traverser, in a variable; null if that cannot be planned. */
    static @Nullable Item by(Walk walk, Traversal.Admin<?, ?> modulator) {
        return place(walk, value(walk, modulator));
    }

    /** The same for a new traverser at an item. A row without a result is dropped. */
    static @Nullable Item required(Walk walk, Item item, Traversal.Admin<?, ?> modulator) {
        Item result = place(walk, value(walk.startingAt(item), modulator));
        return result == null || result == item ? result : walk.require(result);
    }

    /** As {@link #by}. A row without a result is dropped. */
    static @Nullable Item required(Walk walk, Traversal.Admin<?, ?> modulator) {
        Item result = by(walk, modulator);
        return result == null || result == walk.at() ? result : walk.require(result);
    }

    private static @Nullable Item place(Walk walk, @Nullable Value value) {
        if (value == null || value.expression.equals(value.like.variable())) {
            return value == null ? null : value.like;
        }
        return value.like.in(walk.project(value.expression));
    }

    /** Adds no node to the walk. */
    static @Nullable Value value(Walk walk, Traversal.Admin<?, ?> modulator) {
        Item at = walk.at();
        if (!(modulator instanceof AbstractLambdaTraversal<?, ?> lambda)) {
            return first(walk, StepLists.of(modulator));
        } else if (lambda.getBypassTraversal() != null) {
            return value(walk, lambda.getBypassTraversal());
        } else if (modulator instanceof IdentityTraversal) {
            return new Value(at);
        } else if (modulator instanceof TokenTraversal<?, ?> token) {
            return token(at, token.getToken());
        } else if (modulator instanceof ColumnTraversal column) {
            return at.entries().containsKey(column.getColumn())
                    ? new Value(at.entries().get(column.getColumn()))
                    : Containers.column(at, column.getColumn());
        } else if (modulator instanceof ValueTraversal<?, ?> value && Projections.isKey(value.getPropertyKey())) {
            Item entry = at.entries().get(value.getPropertyKey());
            if (entry != null) {
                return Value.of(
                        new Expression.Coalesce(List.of(entry.variable(), new Expression.Constant(Nulls.mark(null)))),
                        at,
                        Item.Sort.UNKNOWN);
            }
            return at.isElement()
                    ? Value.of(
                            PropertyReader.of(at.variable(), value.getPropertyKey(), PropertyReader.Mode.ONLY),
                            at,
                            Item.Sort.UNKNOWN)
                    : null;
        }
        return null;
    }

    static @Nullable Value token(Item at, T token) {
        if (!at.isElement() || (token != T.id && token != T.label)) {
            return null;
        }
        Expression value = token == T.id
                ? new Expression.Id(at.variable(), Functions.Plain.ID)
                : new Expression.OfLabels("label()", at.variable(), Functions.Plain.LABEL);
        return Value.of(value, at, Item.Sort.PLAIN);
    }

    private static @Nullable Value first(Walk outer, List<Step<?, ?>> steps) {
        if (steps.size() == 1 && steps.get(0) instanceof CoalesceStep<?, ?> coalesce) {
            List<Expression> parts = new ArrayList<>();
            for (Traversal.Admin<?, ?> child : coalesce.getLocalChildren()) {
                Value part = value(outer, child);
                if (part == null) {
                    return null;
                }
                parts.add(part.expression);
            }
            return Value.of(new Expression.Coalesce(parts), outer.at(), Item.Sort.UNKNOWN);
        }
        Walk walk = outer.branch(Walk.Role.WHOLE);
        if (!Steps.takeAll(walk, steps)) {
            return null;
        }
        Item result = walk.at();
        List<Node> nodes = walk.nodes;
        // Null says "no result" as well as this filter does, unless a later row might have passed it.
        if (!nodes.isEmpty()
                && nodes.get(nodes.size() - 1).equals(new Node.Filter(Expressions.isPresent(result.variable())))
                && givesAtMostOneRow(nodes)) {
            nodes = nodes.subList(0, nodes.size() - 1);
        }
        Node only = nodes.size() == 1 ? nodes.get(0) : null;
        if (nodes.isEmpty()) {
            return new Value(result);
        } else if (only instanceof Node.Project project && project.variable().equals(result.variable())) {
            return new Value(project.value(), result);
        } else if (only instanceof Node.Unwind unwind
                && unwind.member().equals(result.variable())
                && unwind.value() instanceof Expression.Property property) {
            return new Value(PropertyReader.of(property.subject(), property.key(), PropertyReader.Mode.FIRST), result);
        }
        return new Value(Expression.Subquery.first(new Plan(nodes), result.variable()), result);
    }

    private static boolean givesAtMostOneRow(List<Node> nodes) {
        int last = nodes.size() - 1;
        while (last >= 0 && (nodes.get(last) instanceof Node.Project || nodes.get(last) instanceof Node.Filter)) {
            last--;
        }
        return last < 0
                || (nodes.get(last) instanceof Node.Aggregate aggregate
                        && aggregate.keys().isEmpty());
    }
}
