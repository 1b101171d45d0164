package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.PathPattern.Entity;
import dev.catena.cypher.internal.syntax.Trees;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** CREATE. Its subqueries see the graph as it was before the clause, unless they need what it creates. */
final class CreateClause {
    private CreateClause() {}

    static void translate(Chain chain, Clause.Create create) {
        Map<Entity, Evaluator> early = new IdentityHashMap<>();
        Set<@Nullable String> created = new HashSet<>();
        Columns columns = new Columns(chain.compiler());
        for (PathPattern path : create.paths()) {
            for (Entity entity : path.entities()) {
                Expr map = entity.properties();
                if (map != null
                        && Trees.any(map, Expr.Subquery.class::isInstance)
                        && !Trees.mentions(map, created::contains)) {
                    int slot = chain.symbols().read(columns.add(map));
                    early.put(entity, row -> row[slot]);
                }
                if (entity.variable() != null && chain.scope.find(entity.variable()) == null) {
                    created.add(entity.variable());
                }
            }
            created.add(path.variable());
        }
        columns.appendTo(chain);
        List<NewPath> paths = create.paths().stream()
                .map(path -> new NewPath(chain.compiler(), path, null, early))
                .toList();
        chain.apply(create.span(), row -> paths.forEach(path -> path.create(row)));
        created.stream()
                .filter(Objects::nonNull)
                .map(chain.compiler()::variable)
                .forEach(chain::noteDistinct);
    }
}
