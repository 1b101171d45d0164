package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.syntax.Clause;
import java.util.List;

/** CREATE. */
final class CreateClause {
    private CreateClause() {}

    static void translate(Chain chain, Clause.Create create) {
        List<NewPath> paths = create.paths().stream()
                .map(path -> new NewPath(chain.compiler(), path, null))
                .toList();
        chain.apply(create.span(), row -> paths.forEach(path -> path.create(row)));
    }
}
