package dev.catena.cypher.internal.match;

import dev.catena.cypher.internal.syntax.Span;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Link;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Slot;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A pattern while it is put together, and the nodes that must come before and after it. */
final class Draft {
    final List<Link> links = new ArrayList<>();
    final List<Node> before = new ArrayList<>(0);

    /** The slots of each named path that no selection chooses. */
    final Map<String, List<Variable>> pathSlots = new LinkedHashMap<>();

    private final Map<Variable, Slot> slots = new LinkedHashMap<>();

    /** The variables that are no slots but are made of them, such as a path's. */
    private final Map<Variable, Expression> bindings = new LinkedHashMap<>();

    private final List<Expression> conditions = new ArrayList<>();

    /** Those that must be tested afresh for each match. */
    private final List<Node> volatileFilters = new ArrayList<>(0);

    Variable add(Span span, Slot slot) {
        if (slots.putIfAbsent(slot.variable(), slot) == null && slots.size() > Slot.LIMIT) {
            throw span.error(
                    "LimitExceeded",
                    "One path can have at most " + Slot.LIMIT + " nodes and relationships; split it over two MATCHes");
        }
        return slot.variable();
    }

    Slot.@Nullable Holds holds(Expression expression) {
        Slot slot = slots.get(expression);
        return slot == null ? null : slot.holds();
    }

    void bind(Variable variable, Expression value) {
        bindings.put(variable, value);
    }

    boolean binds(Variable variable) {
        return bindings.containsKey(variable);
    }

    /** An expression as the search can work it out, from the slots alone. */
    Expression close(Expression expression) {
        Expression closed = expression;
        for (Variable read :
                bindings.isEmpty() ? Set.<Variable>of() : Uses.of(expression).inputs()) {
            Expression value = bindings.get(read);
            closed = value == null ? closed : new Expression.Let(read, value, closed);
        }
        return closed;
    }

    void require(Expression condition) {
        if (Uses.of(condition).isVolatile()) {
            volatileFilters.add(new Node.Filter(condition));
        } else {
            conditions.add(close(condition));
        }
    }

    List<Node> nodes() {
        List<Node> nodes = new ArrayList<>(before);
        nodes.add(new Node.Match(new Pattern(List.copyOf(slots.values()), links, conditions)));
        bindings.forEach((variable, value) -> nodes.add(new Node.Project(variable, value)));
        nodes.addAll(volatileFilters);
        return nodes;
    }
}
