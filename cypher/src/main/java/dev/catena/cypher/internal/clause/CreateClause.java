package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.Trees;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** CREATE. Its subqueries see the graph as it was before the clause, unless they need what it creates. */
final class CreateClause {
    private CreateClause() {}

    static void translate(Chain chain, Clause.Create create) {
        Map<PathPattern.Entity, Expression> early = new IdentityHashMap<>();
        Set<@Nullable String> created = new HashSet<>();
        Columns columns = new Columns(chain.compiler());
        for (PathPattern path : create.paths()) {
            for (PathPattern.Entity entity : path.entities()) {
                Expr map = entity.properties();
                if (map != null
                        && Trees.any(map, Expr.Subquery.class::isInstance)
                        && !Trees.mentions(map, created::contains)) {
                    early.put(entity, columns.add(map));
                }
                if (entity.variable() != null && chain.scope.find(entity.variable()) == null) {
                    created.add(entity.variable());
                }
            }
            created.add(path.variable());
        }
        columns.appendTo(chain);
        Inputs inputs = new Inputs();
        List<Variable> outputs = new ArrayList<>();
        List<NewPath> paths = create.paths().stream()
                .map(path -> new NewPath(chain.compiler(), path, null, early, inputs, outputs))
                .toList();
        chain.write(create.span(), inputs, outputs, row -> paths.forEach(path -> path.create(row)));
        outputs.forEach(chain::noteDistinct);
    }
}
