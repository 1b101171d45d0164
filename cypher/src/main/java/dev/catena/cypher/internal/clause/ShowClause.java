package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Located;
import dev.catena.cypher.internal.listing.Listings;
import dev.catena.cypher.internal.procedure.Procedures;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Listing;
import dev.catena.cypher.internal.value.Operators;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** SHOW and TERMINATE, but for indexes and constraints. */
final class ShowClause {
    private ShowClause() {}

    static void translate(Chain chain, Clause.Show show) {
        Compiler compiler = chain.compiler();
        Procedures procedures = chain.shared.procedures();
        Expr choice = show.choice();
        Expression rows = Located.call(
                show.span(),
                Purity.VOLATILE,
                choice == null ? List.of() : List.of(compiler.compile(choice)),
                (run, values) -> Listings.rows(show.listing(), run, procedures, Arrays.asList(values)));
        Variable row = chain.symbols().newVariable("row");
        // A LIMIT after it must not spare any transaction.
        List<Node> nodes = new ArrayList<>(List.of(new Node.Unwind(rows, row, show.listing() == Listing.TERMINATIONS)));
        for (Clause.Yield yield : show.yields()) {
            nodes.add(new Node.Project(
                    compiler.declare(yield.variable().name()),
                    Located.of(yield.variable().span(), row, value -> Operators.property(value, yield.field()))));
        }
        chain.add(Flow.MULTIPLIES, show.span().brief(), nodes);
    }
}
