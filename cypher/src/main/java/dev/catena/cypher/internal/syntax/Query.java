package dev.catena.cypher.internal.syntax;

import java.util.List;

/**
 * Runs of clauses, joined by UNION if there are several.
 *
 * @param distinct whether the union drops repeated rows
 */
public record Query(Span span, List<List<Clause>> parts, boolean distinct) {
    public static Query of(Span span, List<Clause> clauses) {
        return new Query(span, List.of(clauses), false);
    }
}
