package dev.catena.cypher.internal.check;

import dev.catena.cypher.internal.function.AggregateFunction;
import dev.catena.cypher.internal.function.Aggregates;
import dev.catena.cypher.internal.function.Functions;
import dev.catena.cypher.internal.function.Signature;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.internal.settings.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Checks calls of functions and aggregates against their signatures. */
record CallChecker(ExpressionChecker expressions) {
    /** A call that no projection has claimed as one of its aggregates. */
    Type function(Expr expr) {
        if (Calls.isAggregate(expr) || !(expr instanceof Expr.Call call)) {
            expr.children().forEach(expressions::typeOf);
            throw expr.span()
                    .error("InvalidAggregation", "An aggregate is out of place here: expected it in WITH or RETURN");
        }
        if (call.name().equals("exists")) {
            return expressions.condition(call.children().get(0));
        }
        Signature function = Functions.find(call.name());
        if (function == null) {
            function = expressions.checker().procedures().functions().get(call.name());
        }
        if (function == null) {
            throw call.span()
                    .error(
                            "UnknownFunction",
                            "Unknown function '" + call.name() + "'; the nearest is " + nearest(call.name()));
        } else if (call.distinct()) {
            throw call.span().error("InvalidAggregation", "DISTINCT expected an aggregate, not " + call.name() + "()");
        }
        return arguments(call, function);
    }

    Type aggregate(Expr expr) {
        if (!(expr instanceof Expr.Call call)) {
            return Type.INTEGER;
        }
        for (Expr argument : call.children()) {
            if (Calls.hasAggregate(argument)) {
                throw argument.span().error("NestedAggregation", "An aggregate cannot stand inside another");
            } else if (Calls.drawsRandomValue(argument)) {
                throw argument.span()
                        .error("NonConstantExpression", "An aggregate cannot take a random value; name it in a WITH");
            }
        }
        AggregateFunction function = Objects.requireNonNull(Aggregates.find(call.name()));
        return arguments(call, function);
    }

    private String nearest(String name) {
        List<String> names = new ArrayList<>(Functions.names());
        names.addAll(Aggregates.names());
        expressions.checker().procedures().functions().values().forEach(function -> names.add(function.name()));
        return Spelling.nearest(name, names);
    }

    private Type arguments(Expr.Call call, Signature signature) {
        List<Expr> arguments = call.children();
        if (arguments.size() < signature.minArguments() || arguments.size() > signature.maxArguments()) {
            throw Faults.argumentCount(
                    call.span(), call.name(), signature.minArguments(), signature.maxArguments(), arguments.size());
        }
        for (int index = 0; index < arguments.size(); index++) {
            expressions.expect(arguments.get(index), Type.of(signature.argumentTypes(index)));
        }
        return Type.of(signature.resultTypes());
    }
}
