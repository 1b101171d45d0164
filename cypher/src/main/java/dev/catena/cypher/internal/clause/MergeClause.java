package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.engine.internal.plan.Effect;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** MERGE: for each row a MATCH and, if that finds nothing, a CREATE that conflicts with any concurrent twin. */
final class MergeClause {
    private MergeClause() {}

    static void translate(Chain chain, Clause.Merge merge) {
        Chain search = chain.inner(chain.scope.inner());
        MatchClause.translate(search, new Clause.Match(merge.span(), false, List.of(merge.path()), null));
        Variable found = chain.symbols().newVariable("found");
        Plan matches = search.build().then(new Node.Project(found, Expression.TRUE));
        Compiler compiler = chain.compiler();
        Node intern = NewPath.internNames(compiler, merge.span(), merge.path());
        Inputs inputs = new Inputs();
        List<Variable> outputs = new ArrayList<>();
        int isFound = inputs.add(found);
        NewPath path = new NewPath(compiler, merge.path(), search.scope, Map.of(), inputs, outputs);
        Effect onCreate = SetClause.compile(compiler, merge.onCreate(), inputs);
        Effect onMatch = SetClause.compile(compiler, merge.onMatch(), inputs);
        Node write = inputs.write(merge.span(), outputs, row -> {
            if (row.input(isFound) == null) {
                path.create(row);
                onCreate.apply(row);
            } else {
                onMatch.apply(row);
            }
        });
        Node left = new Node.Apply(Node.JoinKind.LEFT, matches);
        // All matches are found before ON MATCH, or a later clause, can change what matches.
        Node each = new Node.Apply(Node.JoinKind.INNER, Plan.of(left, new Node.Eager(), write));
        chain.add(Flow.MULTIPLIES, merge.span().brief(), List.of(intern, each));
    }
}
