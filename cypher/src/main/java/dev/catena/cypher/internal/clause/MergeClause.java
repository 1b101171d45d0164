package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.step.Pipeline;
import dev.catena.cypher.internal.step.Rows;
import dev.catena.cypher.internal.syntax.Clause;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** MERGE: for each row a MATCH and, if that finds nothing, a CREATE that conflicts with any concurrent twin. */
final class MergeClause {
    private MergeClause() {}

    static void translate(Chain chain, Clause.Merge merge) {
        Chain search = chain.inner(chain.scope.inner());
        MatchClause.translate(search, new Clause.Match(merge.span(), false, List.of(merge.path()), null));
        Pipeline matches = search.build();
        Compiler compiler = chain.compiler();
        NewPath path = new NewPath(compiler, merge.path(), search.scope, Map.of());
        Consumer<Object[]> onCreate = SetClause.compile(compiler, merge.onCreate());
        Consumer<Object[]> onMatch = SetClause.compile(compiler, merge.onMatch());
        chain.expand(merge.span(), row -> {
            path.internNames(row);
            // All matches are found before ON MATCH can change what matches.
            List<Object[]> found = matches.open(row).toList("MERGE");
            if (found.isEmpty()) {
                path.create(row);
                onCreate.accept(row);
                return Rows.of(List.<Object[]>of(row));
            }
            found.forEach(onMatch);
            return Rows.of(found);
        });
    }
}
