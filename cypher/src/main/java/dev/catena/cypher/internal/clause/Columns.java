package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Expressions that one link works out into variables. One that a variable already holds takes no work. */
final class Columns {
    private final Compiler compiler;
    private final List<Node> projects = new ArrayList<>();

    /** A property is read once, however many aggregates take it. */
    private final Map<Expr, Variable> added = new HashMap<>();

    Columns(Compiler compiler) {
        this.compiler = compiler;
    }

    /** Works expressions out in a link of their own, and gives a compiler that takes their values from there. */
    static Compiler workOutFirst(Chain chain, List<Expr> exprs) {
        Columns columns = new Columns(chain.compiler());
        Compiler after = chain.compiler().inner();
        exprs.forEach(expr -> after.scope().remember(expr, columns.add(expr)));
        columns.appendTo(chain);
        return after;
    }

    Variable add(Expr expr) {
        Variable same = added.get(expr);
        Expression value = same != null ? same : compiler.compile(expr);
        if (value instanceof Variable held) {
            return held;
        }
        Variable variable =
                compiler.surroundings().symbols().newVariable(expr.span().brief());
        compiler.derive(variable, expr);
        projects.add(new Node.Project(variable, value));
        if (expr instanceof Expr.Property && !Uses.of(value).isVolatile()) {
            added.put(expr, variable);
        }
        return variable;
    }

    void appendTo(Chain chain) {
        if (!projects.isEmpty()) {
            chain.add(Flow.PASSES, "", projects);
        }
    }
}
