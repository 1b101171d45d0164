package dev.catena.cypher.internal.check;

import dev.catena.cypher.internal.function.Aggregates;
import dev.catena.cypher.internal.function.CypherFunction;
import dev.catena.cypher.internal.function.Functions;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Trees;
import java.util.LinkedHashSet;
import java.util.Set;

/** What the calls in an expression make of it. */
public final class Calls {
    private Calls() {}

    public static boolean isAggregate(Expr expr) {
        return expr instanceof Expr.CountStar
                || (expr instanceof Expr.Call call && Aggregates.find(call.name()) != null);
    }

    public static boolean hasAggregate(Expr expr) {
        return Trees.any(expr, Calls::isAggregate);
    }

    /** The outermost aggregates, each once. */
    public static Set<Expr> aggregatesIn(Expr expr) {
        Set<Expr> found = new LinkedHashSet<>();
        if (isAggregate(expr)) {
            found.add(expr);
        } else {
            expr.children().forEach(child -> found.addAll(aggregatesIn(child)));
        }
        return found;
    }

    /** Whether it may give another value when asked again. */
    public static boolean isRandom(Expr expr) {
        // Which of a plugin's functions are pure is not known here.
        return drawsRandomValue(expr)
                || Trees.any(
                        expr,
                        part -> part instanceof Expr.Call call
                                && call.name().contains(".")
                                && Functions.find(call.name()) == null);
    }

    static boolean drawsRandomValue(Expr expr) {
        return Trees.any(expr, part -> {
            CypherFunction function = part instanceof Expr.Call call ? Functions.find(call.name()) : null;
            return function != null && !function.deterministic();
        });
    }
}
