package dev.catena.cypher.internal.check;

import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.cypher.internal.syntax.Trees;
import java.util.List;

/** Which outer variables a CALL subquery sees. */
public final class Imports {
    private Imports() {}

    /** The scope in which one part of the subquery starts. */
    public static <V> Scope<V> scopeOf(Clause.CallSubquery call, List<Clause> part, Scope<V> outer) {
        if (call.importsAll()) {
            return outer.pin();
        }
        Scope<V> imported = new Scope<>();
        if (call.imports() != null) {
            call.imports().forEach(variable -> copy(variable, outer, imported));
            return imported.pin();
        }
        if (part.get(0) instanceof Clause.Projection with && !with.returns() && reachesOut(with, outer)) {
            for (Clause.Item item : Grouping.of(with, outer).items()) {
                if (!(item.value() instanceof Expr.Variable variable) || !item.passesThrough() || !isPlain(with)) {
                    throw with.span()
                            .error(
                                    "InvalidClauseComposition",
                                    "A WITH that imports expected only plain variables; filter or rename in a second WITH");
                }
                copy(variable, outer, imported);
            }
        }
        return imported;
    }

    private static boolean reachesOut(Clause.Projection with, Scope<?> outer) {
        return with.star()
                || with.items().stream()
                        .anyMatch(item -> Trees.mentions(item.value(), name -> outer.find(name) != null));
    }

    private static boolean isPlain(Clause.Projection with) {
        return !with.distinct()
                && with.order().isEmpty()
                && with.skip() == null
                && with.limit() == null
                && with.where() == null;
    }

    private static <V> void copy(Expr.Variable variable, Scope<V> from, Scope<V> to) {
        V found = from.find(variable.name());
        if (found == null) {
            throw Faults.undefined(variable);
        }
        to.declare(variable.name(), found);
    }
}
