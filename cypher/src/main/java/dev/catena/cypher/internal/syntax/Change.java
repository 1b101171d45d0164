package dev.catena.cypher.internal.syntax;

import java.util.List;

/** What SET or REMOVE does to one target at one time. A null value removes its key. */
public sealed interface Change {
    Expr target();

    /** Items in a row that name keys of the same target. All the values are read before any is written. */
    record Assignments(Expr target, List<String> keys, List<Expr> values) implements Change {}

    /** {@code n[key]}, where the key is no literal. */
    record DynamicProperty(Expr target, Expr key, Expr value) implements Change {}

    /** {@code =}, which drops the other keys, or {@code +=}. */
    record Properties(Expr target, Expr map, boolean replace) implements Change {}

    record Relabel(Expr target, Labels labels, boolean add) implements Change {}
}
