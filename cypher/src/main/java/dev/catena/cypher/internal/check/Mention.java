package dev.catena.cypher.internal.check;

import dev.catena.cypher.internal.syntax.Span;

/** A place where a statement reads a label, a type or a key of the graph. */
public record Mention(Sort sort, String name, Span span) {
    /** What the name stands for. */
    public enum Sort {
        LABEL,
        TYPE,
        KEY
    }
}
