package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.procedure.Procedures;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Variable;
import org.jspecify.annotations.Nullable;

/** What an expression needs of the clause that it stands in. */
public interface Surroundings {
    Symbols symbols();

    Procedures procedures();

    /** That of the clause being translated. */
    Footprint footprint();

    /** Whether the variable is known to hold another element in each row that reaches the clause. */
    boolean isDistinct(@Nullable Variable variable);

    /** What holds the file and the line that LOAD CSV has made the row from; null if it has not. */
    @Nullable
    Variable csvLine();

    Expression subquery(Expr.Subquery subquery, Scope<Variable> scope);
}
