package dev.catena.cypher.internal.check;

import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.cypher.internal.syntax.Trees;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * A projection's columns, sorted into those that group and those that aggregate.
 *
 * @param items all the columns, with a star written out
 * @param keys the columns without aggregates
 */
public record Grouping(List<Clause.Item> items, List<Clause.Item> keys, Set<Expr> aggregates) {
    public static Grouping of(Clause.Projection projection, Scope<?> scope) {
        List<Clause.Item> items = new ArrayList<>();
        if (projection.star()) {
            Set<String> named = new LinkedHashSet<>(scope.names());
            projection.items().forEach(item -> named.remove(item.name()));
            named.forEach(name -> items.add(new Clause.Item(new Expr.Variable(projection.span(), name), name, false)));
        }
        items.addAll(projection.items());
        List<Clause.Item> keys = new ArrayList<>();
        Set<Expr> aggregates = new LinkedHashSet<>();
        for (Clause.Item item : items) {
            Set<Expr> found = Calls.aggregatesIn(item.value());
            aggregates.addAll(found);
            if (found.isEmpty()) {
                keys.add(item);
            }
        }
        return new Grouping(items, keys, aggregates);
    }

    public boolean aggregating() {
        return !aggregates.isEmpty();
    }

    /**
     * What ORDER BY and WHERE see: the columns by name and by their expressions, the aggregates, and the earlier
     * variables if each row still stands for one earlier row.
     */
    public <V> Scope<V> scopeAfter(
            Scope<V> before, boolean distinct, Function<Clause.Item, V> column, Function<Expr, V> aggregate) {
        Scope<V> after = distinct || aggregating() ? before.cleared() : before.inner();
        Set<String> redefined = new LinkedHashSet<>();
        items.stream().filter(item -> !item.passesThrough()).forEach(item -> redefined.add(item.name()));
        for (Clause.Item item : items) {
            V variable = after.declare(item.name(), column.apply(item));
            if (!item.passesThrough() && !Trees.mentions(item.value(), redefined::contains)) {
                after.remember(item.value(), variable);
                if (item.value() instanceof Expr.Variable renamed) {
                    after.declare(renamed.name(), variable);
                }
            }
        }
        aggregates.forEach(call -> after.remember(call, aggregate.apply(call)));
        return after;
    }

    /** What a column with an aggregate in it sees: the keys by their expressions, and the aggregates. */
    public <V> Scope<V> scopeOfGroup(Scope<V> before, Function<Clause.Item, V> column, Function<Expr, V> aggregate) {
        Scope<V> group = before.cleared();
        for (Clause.Item key : keys) {
            if (key.value() instanceof Expr.Variable variable) {
                group.declare(variable.name(), column.apply(key));
            } else if (key.value() instanceof Expr.Property) {
                group.remember(key.value(), column.apply(key));
            }
        }
        aggregates.forEach(call -> group.remember(call, aggregate.apply(call)));
        return group;
    }
}
