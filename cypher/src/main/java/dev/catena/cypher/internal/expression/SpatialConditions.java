package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.value.Points;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.storage.Point;
import dev.catena.storage.internal.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The regions that a test of a box or of a distance confines properties to, for an index to seek. */
final class SpatialConditions {
    private SpatialConditions() {}

    static boolean isBoxTest(Expr condition) {
        return condition instanceof Expr.Call call && call.name().equals("point.withinbbox");
    }

    /** None for a condition of another kind. */
    static List<Expression> impliedBy(Compiler compiler, Expr condition) {
        if (isBoxTest(condition)) {
            List<Expr> parts = condition.children();
            return inside(compiler, parts.get(0), parts.get(1), parts.get(2), Points::box);
        } else if (condition instanceof Expr.Binary test) {
            return switch (test.operator()) {
                case LESS, LESS_OR_EQUAL, EQUAL -> near(compiler, test.left(), test.right());
                case GREATER, GREATER_OR_EQUAL -> near(compiler, test.right(), test.left());
                default -> List.of();
            };
        }
        return List.of();
    }

    private static List<Expression> near(Compiler compiler, Expr distance, Expr limit) {
        List<Expression> implied = new ArrayList<>();
        if (distance instanceof Expr.Call call
                && call.name().equals("point.distance")
                && compiler.scope().recall(call) == null) {
            for (int end = 0; end < 2; end++) {
                implied.addAll(inside(
                        compiler, call.children().get(end), call.children().get(1 - end), limit, Points::around));
            }
        }
        return implied;
    }

    private static List<Expression> inside(
            Compiler compiler,
            Expr subject,
            Expr first,
            Expr second,
            BiFunction<@Nullable Object, @Nullable Object, @Nullable Region> regionOf) {
        if (!(subject instanceof Expr.Property)) {
            return List.of();
        }
        Expression region = new Expression.Call(
                "a region",
                (state, values) -> regionOf.apply(values[0], values[1]),
                compiler.compileAll(List.of(first, second)),
                Purity.TOTAL);
        return List.of(new Expression.Compare(
                Comparison.INSIDE,
                compiler.compile(subject),
                region,
                (value, within) ->
                        value instanceof Point point && within instanceof Region box && box.contains(point)));
    }
}
