package dev.catena.cypher.internal.check;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.cypher.internal.syntax.Span;

/** The errors that several checks share. */
final class Faults {
    private Faults() {}

    static CypherException undefined(Expr.Variable variable) {
        return variable.span().error("UndefinedVariable", "Variable `" + variable.name() + "` is not defined");
    }

    static CypherException alreadyBound(Span span, String name) {
        return span.error("VariableAlreadyBound", "Variable `" + name + "` is already declared: expected a new name");
    }

    static CypherException mismatch(Expr expr, Type expected, Type found) {
        return expr.span().error("InvalidArgumentType", "Type mismatch: expected " + expected + " but found " + found);
    }

    static CypherException composition(Span span, String message) {
        return span.error("InvalidClauseComposition", message);
    }

    static CypherException argumentCount(Span span, String name, int min, int max, int given) {
        String expected = min == max ? "" + min : max == Integer.MAX_VALUE ? min + " or more" : min + " to " + max;
        return span.error(
                "InvalidNumberOfArguments",
                "Wrong number of arguments for " + name + "(): expected " + expected + " but found " + given);
    }

    static void declareNew(Scope<Type> scope, Span span, String name, Type type) {
        if (scope.find(name) != null) {
            throw alreadyBound(span, name);
        }
        scope.declare(name, type);
    }
}
