package dev.catena.cypher.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Questions about expressions. */
public final class Trees {
    private Trees() {}

    /** Whether the expression or any inside it passes. */
    public static boolean any(Expr expr, Predicate<Expr> test) {
        if (test.test(expr)) {
            return true;
        }
        for (Expr child : expr.children()) {
            if (any(child, test)) {
                return true;
            }
        }
        return false;
    }

    /** Whether it mentions a variable whose name passes, be that one of its own or from outside. */
    public static boolean mentions(Expr expr, Predicate<String> names) {
        return any(
                expr,
                part -> part instanceof Expr.Variable variable
                        ? names.test(variable.name())
                        : part instanceof Expr.Subquery subquery
                                && subquery.names().stream().anyMatch(names));
    }

    /** The conditions that must all be true for this one to be true. */
    public static List<Expr> conjuncts(@Nullable Expr condition) {
        List<Expr> conjuncts = new ArrayList<>();
        if (condition instanceof Expr.Logical logical && logical.operator() == Operator.AND) {
            logical.children().forEach(child -> conjuncts.addAll(conjuncts(child)));
        } else if (condition != null) {
            conjuncts.add(condition);
        }
        return conjuncts;
    }
}
