package dev.catena.cypher.internal.syntax;

import java.util.List;

/** One item of SET or REMOVE. */
public sealed interface Change {
    Expr target();

    /** Sets one key; a null value removes it. */
    record Property(Expr target, Expr key, Expr value) implements Change {}

    /** {@code =}, which drops the other keys, or {@code +=}. */
    record Properties(Expr target, Expr map, boolean replace) implements Change {}

    record Relabel(Expr target, List<String> labels, boolean add) implements Change {}
}
