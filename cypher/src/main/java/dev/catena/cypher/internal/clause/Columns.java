package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Variable;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.step.ApplyStep;
import dev.catena.cypher.internal.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Expressions that one step works out into slots. One that a slot already holds takes no work. */
final class Columns {
    private final Compiler compiler;
    private final List<Evaluator> evaluators = new ArrayList<>();
    private final List<Variable> variables = new ArrayList<>();
    private final StringJoiner description = new StringJoiner(", ");

    Columns(Compiler compiler) {
        this.compiler = compiler;
    }

    /** Works expressions out in a step of their own, and gives a compiler that takes their values from there. */
    static Compiler workOutFirst(Chain chain, List<Expr> exprs) {
        Columns columns = new Columns(chain.compiler());
        Compiler after = chain.compiler().inner();
        exprs.forEach(expr -> after.scope().remember(expr, columns.add(expr)));
        columns.appendTo(chain);
        return after;
    }

    Variable add(Expr expr) {
        Variable held = expr instanceof Expr.Variable name
                ? compiler.variable(name.name())
                : compiler.scope().recall(expr);
        if (held != null) {
            return held;
        }
        Variable variable = compiler.surroundings().symbols().newVariable("column");
        compiler.derive(variable, expr);
        evaluators.add(compiler.compile(expr));
        variables.add(variable);
        description.add(expr.span().brief());
        return variable;
    }

    void appendTo(Chain chain) {
        if (variables.isEmpty()) {
            return;
        }
        Evaluator[] values = evaluators.toArray(Evaluator[]::new);
        int[] slots = variables.stream().mapToInt(Variable::slot).toArray();
        String text = description.toString();
        chain.add(
                Flow.PASSES,
                traversal -> new ApplyStep(traversal, text, row -> {
                    for (int index = 0; index < slots.length; index++) {
                        row[slots[index]] = values[index].evaluate(row);
                    }
                }));
    }
}
