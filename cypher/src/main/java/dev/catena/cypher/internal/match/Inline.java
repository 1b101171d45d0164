package dev.catena.cypher.internal.match;

import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.syntax.Operator;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.Span;
import java.util.ArrayList;
import java.util.List;

/** Writes what stands in a node's or a relationship's brackets as WHERE would have it, so that both plan alike. */
final class Inline {
    private Inline() {}

    static List<Expr> conditionsOf(PathPattern.Entity entity, String name, Labels labels) {
        Span span = entity.span();
        Expr subject = new Expr.Variable(span, name);
        List<Expr> conditions = new ArrayList<>();
        if (!labels.equals(Labels.UNCONSTRAINED)) {
            conditions.add(new Expr.HasLabels(span, subject, labels));
        }
        if (entity.properties() instanceof Expr.MapOf map) {
            for (int index = 0; index < map.keys().size(); index++) {
                Expr property = new Expr.Property(span, subject, map.keys().get(index));
                conditions.add(new Expr.Binary(
                        span, Operator.EQUAL, property, map.children().get(index)));
            }
        }
        if (entity.where() != null) {
            conditions.add(entity.where());
        }
        return conditions;
    }
}
