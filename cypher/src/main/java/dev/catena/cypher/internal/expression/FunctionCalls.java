package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.expression.Footprint.Fact;
import dev.catena.cypher.internal.function.CypherFunction;
import dev.catena.cypher.internal.function.Functions;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Expr.Subquery.Form;
import dev.catena.cypher.internal.syntax.Query;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** Compiles calls of functions. */
final class FunctionCalls {
    private static final int LONG_TEXT_CHARACTERS = 1024;

    private FunctionCalls() {}

    static Evaluator compile(Compiler compiler, Expr.Call call) {
        Expr first = call.children().isEmpty() ? null : call.children().get(0);
        if (call.name().equals("exists")) {
            return compiler.compile(Objects.requireNonNull(first));
        } else if (call.name().equals("size")
                && first instanceof Expr.Subquery list
                && list.form() == Form.COMPREHENSION
                && compiler.scope().recall(list) == null) {
            // Counting the matches reads degrees, where listing them would read every relationship.
            List<Clause> match = list.query().parts().get(0).subList(0, 1);
            return compiler.compile(
                    new Expr.Subquery(list.span(), Form.COUNT, Query.of(list.span(), match), list.names()));
        }
        Evaluator[] arguments = compiler.compileAll(call.children());
        switch (call.name()) {
            case "properties", "keys" -> {
                compiler.reads(call.children().get(0), Fact.PROPERTY, null);
                arguments[0] = emptyIfDeletedNode(arguments[0]);
            }
            case "isempty" -> compiler.reads(call.children().get(0), Fact.PROPERTY, null);
            case "labels" -> compiler.reads(call.children().get(0), Fact.LABEL, null);
            case "startnode", "endnode" -> compiler.surroundings().footprint().read(Fact.EXISTENCE, null);
            default -> {}
        }
        CypherFunction function = Objects.requireNonNull(Functions.find(call.name()));
        return row -> {
            Object result = function.apply(Run.of(row).clock(), Evaluator.evaluateAll(arguments, row));
            // One such copy is no larger than its source, but a row can have many.
            if (result instanceof String text && text.length() > LONG_TEXT_CHARACTERS) {
                Run.of(row).memory().expect(text.length());
            }
            return result;
        };
    }

    private static Evaluator emptyIfDeletedNode(Evaluator argument) {
        return row -> {
            Object value = argument.evaluate(row);
            return value instanceof Vertex && Run.of(row).hasDeleted(value) ? Map.of() : value;
        };
    }
}
