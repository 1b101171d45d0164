package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Footprint.Fact;
import dev.catena.cypher.internal.expression.Symbols.Content;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** DELETE and DETACH DELETE. */
final class DeleteClause {
    private DeleteClause() {}

    static void translate(Chain chain, Clause.Delete delete) {
        Evaluator[] targets = chain.compiler().compileAll(delete.targets());
        if (delete.targets().stream().anyMatch(target -> !(target instanceof Expr.Variable))) {
            // An expression could read what an earlier row has deleted, so all rows work theirs out first.
            targets = workedOutFirst(chain, delete, targets);
        }
        chain.footprint().read(Fact.RELATIONSHIPS, null);
        chain.footprint().writeEverything();
        if (!delete.detach() && !delete.targets().stream().allMatch(target -> isRelationship(chain, target))) {
            chain.symbols().noteNodeDeletion();
        }
        Evaluator[] doomed = targets;
        chain.apply(delete.span(), row -> {
            for (Evaluator target : doomed) {
                Run.of(row).deleter().delete(target.evaluate(row), delete.detach());
            }
        });
    }

    private static boolean isRelationship(Chain chain, Expr target) {
        return target instanceof Expr.Variable variable
                && chain.symbols().contentOf(chain.scope.find(variable.name())) == Content.RELATIONSHIP;
    }

    private static Evaluator[] workedOutFirst(Chain chain, Clause.Delete delete, Evaluator[] targets) {
        int slot = chain.symbols().newVariable("deleted").slot();
        chain.apply(delete.span(), row -> {
            List<@Nullable Object> values = new ArrayList<>();
            for (Evaluator target : targets) {
                values.add(target.evaluate(row));
            }
            row[slot] = values;
        });
        return new Evaluator[] {row -> row[slot]};
    }
}
