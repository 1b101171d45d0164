package dev.catena.cypher.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The variables in sight, each with what the checker or the translator knows of it.
 *
 * <p>A subquery's imports are pinned: they stay in sight after a WITH, and are no part of a star.
 */
public final class Scope<V> {
    private final @Nullable Scope<V> outer;
    private final boolean pinned;
    private final Map<String, V> variables = new HashMap<>();
    private final Map<Expr, V> computed = new HashMap<>();

    public Scope() {
        this(null, false);
    }

    private Scope(@Nullable Scope<V> outer, boolean pinned) {
        this.outer = outer;
        this.pinned = pinned;
    }

    /** A scope that sees this one, and whose own variables this one does not see. */
    public Scope<V> inner() {
        return new Scope<>(this, false);
    }

    /** The scope of a subquery that imports all of this one. */
    public Scope<V> pin() {
        return new Scope<>(this, true).inner();
    }

    /** What is in sight now, which later declarations leave as it is. */
    public Scope<V> snapshot() {
        Scope<V> copy = new Scope<>(outer == null ? null : outer.snapshot(), pinned);
        copy.variables.putAll(variables);
        copy.computed.putAll(computed);
        return copy;
    }

    /** What a projection starts from: nothing but what is pinned. */
    public Scope<V> cleared() {
        Scope<V> scope = this;
        while (scope != null && !scope.pinned) {
            scope = scope.outer;
        }
        return new Scope<>(scope, false);
    }

    public V declare(String name, V variable) {
        variables.put(name, variable);
        return variable;
    }

    public @Nullable V find(String name) {
        for (Scope<V> scope = this; scope != null; scope = scope.outer) {
            V variable = scope.variables.get(name);
            if (variable != null) {
                return variable;
            }
        }
        return null;
    }

    /** Lets a variable stand in for an expression that a projection has worked out. */
    public void remember(Expr expression, V variable) {
        computed.put(expression, variable);
    }

    /** What stands in for an expression, unless a name in it has come to mean something else since. */
    public @Nullable V recall(Expr expression) {
        for (Scope<V> scope = this; scope != null; scope = scope.outer) {
            V variable = scope.computed.isEmpty() ? null : scope.computed.get(expression);
            if (variable != null) {
                return isShadowed(expression, scope) ? null : variable;
            }
        }
        return null;
    }

    /** What a star stands for, in order. */
    public List<String> names() {
        TreeSet<String> names = new TreeSet<>();
        for (Scope<V> scope = this; scope != null && !scope.pinned; scope = scope.outer) {
            names.addAll(scope.variables.keySet());
        }
        return new ArrayList<>(names);
    }

    private boolean isShadowed(Expr expression, Scope<V> owner) {
        for (Scope<V> scope = this; scope != null && scope != owner; scope = scope.outer) {
            if (Trees.mentions(expression, scope.variables::containsKey)) {
                return true;
            }
        }
        return false;
    }
}
