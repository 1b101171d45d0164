package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Query;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.engine.internal.plan.Variable;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Hands each clause to the class that translates it. */
final class Queries {
    private Queries() {}

    /**
     * Adds a query's nodes to a chain, and gives its columns in order.
     *
     * @param start the scope in which each part of a UNION starts
     */
    static Map<String, Variable> translate(Chain chain, Query query, Function<List<Clause>, Scope<Variable>> start) {
        if (query.parts().size() > 1) {
            return UnionClause.translate(chain, query, start);
        }
        chain.scope = start.apply(query.parts().get(0));
        return translate(chain, query.parts().get(0));
    }

    static Map<String, Variable> translate(Chain chain, List<Clause> clauses) {
        Map<String, Variable> columns = Map.of();
        for (Clause clause : clauses) {
            columns = Map.of();
            if (clause instanceof Clause.Projection projection) {
                Map<String, Variable> projected = ProjectionClause.translate(chain, projection);
                columns = projection.returns() ? projected : columns;
            } else if (clause instanceof Clause.CallProcedure call) {
                boolean alone =
                        clauses.size() == 1 && chain.shared.statement().parts().get(0) == clauses;
                Map<String, Variable> yielded = ProcedureClause.translate(chain, call, alone);
                columns = alone ? yielded : columns;
            } else {
                translate(chain, clause);
            }
        }
        return columns;
    }

    private static void translate(Chain chain, Clause clause) {
        if (clause instanceof Clause.Match match) {
            MatchClause.translate(chain, match);
        } else if (clause instanceof Clause.Unwind unwind) {
            UnwindClause.translate(chain, unwind);
        } else if (clause instanceof Clause.LoadCsv load) {
            LoadCsvClause.translate(chain, load);
        } else if (clause instanceof Clause.CallSubquery call) {
            SubqueryClause.translate(chain, call);
        } else if (clause instanceof Clause.Show show) {
            ShowClause.translate(chain, show);
        } else if (clause instanceof Clause.Create create) {
            CreateClause.translate(chain, create);
        } else if (clause instanceof Clause.Merge merge) {
            MergeClause.translate(chain, merge);
        } else if (clause instanceof Clause.Update update) {
            SetClause.translate(chain, update);
        } else if (clause instanceof Clause.Delete delete) {
            DeleteClause.translate(chain, delete);
        } else if (clause instanceof Clause.Foreach foreach) {
            ForeachClause.translate(chain, foreach);
        } else if (clause instanceof Clause.CreateIndex create) {
            IndexClause.translate(chain, create);
        } else if (clause instanceof Clause.DropIndex drop) {
            IndexClause.translate(chain, drop);
        }
    }
}
