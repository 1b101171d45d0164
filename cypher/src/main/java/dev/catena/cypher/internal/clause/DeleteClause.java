package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Footprint;
import dev.catena.cypher.internal.expression.Symbols;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.engine.internal.plan.Variable;
import java.util.List;

/** DELETE and DETACH DELETE. */
final class DeleteClause {
    private DeleteClause() {}

    static void translate(Chain chain, Clause.Delete delete) {
        // An expression could read what an earlier row has deleted, so all rows work theirs out first.
        Columns columns = new Columns(chain.compiler());
        List<Variable> targets = delete.targets().stream().map(columns::add).toList();
        columns.appendTo(chain);
        chain.footprint().read(Footprint.Fact.RELATIONSHIPS, null);
        chain.footprint().writeEverything();
        if (!delete.detach()
                && !targets.stream()
                        .allMatch(target -> chain.symbols().contentOf(target) == Symbols.Content.RELATIONSHIP)) {
            chain.symbols().noteNodeDeletion();
        }
        Inputs inputs = new Inputs();
        targets.forEach(inputs::add);
        chain.write(delete.span(), inputs, List.of(), row -> {
            for (int index = 0; index < targets.size(); index++) {
                Run.of(row).deleter().delete(row.input(index), delete.detach());
            }
        });
    }
}
