package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.function.CypherFunction;
import dev.catena.cypher.internal.function.Functions;
import dev.catena.cypher.internal.function.VectorFunctions;
import dev.catena.cypher.internal.procedure.PluginFunction;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Query;
import dev.catena.cypher.internal.value.Limits;
import dev.catena.cypher.internal.value.Operators;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.SimilarityFunction;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.storage.internal.VectorSimilarity;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Compiles calls of functions. */
final class FunctionCalls {
    private static final int LONG_TEXT_CHARACTERS = 1024;

    private FunctionCalls() {}

    static Expression compile(Compiler compiler, Expr.Call call) {
        Expr first = call.children().isEmpty() ? null : call.children().get(0);
        Expression ofPath = first == null
                ? null
                : call.name().equals("head") || call.name().equals("last")
                        ? endOfPath(compiler, first, call.name().equals("last"))
                        : lengthOfPath(compiler, call.name(), first);
        if (ofPath != null) {
            return ofPath;
        } else if (call.name().equals("exists")) {
            return compiler.compile(Objects.requireNonNull(first));
        } else if (call.name().equals("size")
                && first instanceof Expr.Subquery list
                && list.form() == Expr.Subquery.Form.COMPREHENSION
                && compiler.scope().recall(list) == null) {
            // Counting the matches reads degrees, where listing them would read every relationship.
            List<Clause> match = list.query().parts().get(0).subList(0, 1);
            return compiler.compile(new Expr.Subquery(
                    list.span(), Expr.Subquery.Form.COUNT, Query.of(list.span(), match), list.names()));
        }
        List<Expression> arguments = compiler.compileAll(call.children());
        CypherFunction function = Functions.find(call.name());
        if (function == null) {
            return ofPlugin(compiler, call, arguments);
        }
        Located.Body body = (run, values) -> announced(function.apply(run.clock(), values));
        switch (call.name()) {
            case "coalesce" -> {
                return new Expression.Coalesce(arguments);
            }
            case "file", "linenumber" -> {
                Variable line = compiler.surroundings().csvLine();
                if (line != null) {
                    return Located.of(call.span(), line, value -> Operators.property(value, call.name()));
                }
            }
            case "id" -> {
                return new Expression.Id(arguments.get(0), Located.function(call.span(), body));
            }
            case "properties", "keys" -> {
                compiler.reads(call.children().get(0), Footprint.Fact.PROPERTY, null);
                arguments.set(
                        0,
                        Located.call(
                                call.span(),
                                Purity.TOTAL,
                                arguments,
                                (run, values) -> values[0] instanceof Vertex && run.hasDeleted(values[0])
                                        ? Map.of()
                                        : values[0]));
            }
            case "head" -> arguments.set(0, new Expression.Prefix(arguments.get(0), new Expression.Constant(1L)));
            case "isempty" -> compiler.reads(call.children().get(0), Footprint.Fact.PROPERTY, null);
            case "labels", "type" -> {
                if (call.name().equals("labels")) {
                    compiler.reads(call.children().get(0), Footprint.Fact.LABEL, null);
                }
                return new Expression.OfLabels(
                        call.span().brief(), arguments.get(0), Located.function(call.span(), body));
            }
            case "startnode", "endnode" -> compiler.surroundings().footprint().read(Footprint.Fact.EXISTENCE, null);
            default -> {}
        }
        VectorSimilarity similarity = VectorFunctions.similarityOf(call.name());
        if (similarity != null) {
            return new Expression.Call(
                    call.span().brief(),
                    new SimilarityFunction(similarity, Located.function(call.span(), body)),
                    arguments,
                    Purity.PURE);
        }
        return Located.call(call.span(), function.deterministic() ? Purity.PURE : Purity.VOLATILE, arguments, body);
    }

    private static Expression ofPlugin(Compiler compiler, Expr.Call call, List<Expression> arguments) {
        PluginFunction function = Objects.requireNonNull(
                compiler.surroundings().procedures().functions().get(call.name()));
        if (function.isPure()) {
            for (Expr argument : call.children()) {
                compiler.reads(argument, Footprint.Fact.PROPERTY, null);
                compiler.reads(argument, Footprint.Fact.LABEL, null);
            }
        } else {
            compiler.surroundings().footprint().readEverything();
        }
        return Located.call(
                call.span(),
                function.isPure() ? Purity.PURE : Purity.VOLATILE,
                arguments,
                (run, values) -> announced(function.apply(run, values)));
    }

    /** Null unless a call only measures a path that a pattern has found. */
    private static @Nullable Expression lengthOfPath(Compiler compiler, String function, Expr argument) {
        Symbols symbols = compiler.surroundings().symbols();
        if (argument instanceof Expr.Variable name) {
            Variable variable = compiler.scope().find(name.name());
            return function.equals("length")
                    ? symbols.lengthOf(variable)
                    : function.equals("size") ? symbols.sizeOf(variable) : null;
        } else if (function.equals("size")
                && argument instanceof Expr.Call part
                && (part.name().equals("nodes") || part.name().equals("relationships"))
                && lengthOfPath(compiler, "length", part.children().get(0)) instanceof Expression.Length length) {
            return new Expression.Length(
                    length.paths(), length.more() + (part.name().equals("nodes") ? 1 : 0));
        }
        return null;
    }

    /** Null unless a list is the nodes of a path that a pattern has found. */
    static @Nullable Expression endOfPath(Compiler compiler, Expr list, boolean last) {
        return list instanceof Expr.Call call
                        && call.name().equals("nodes")
                        && call.children().get(0) instanceof Expr.Variable path
                ? compiler.surroundings().symbols().endOf(compiler.scope().find(path.name()), last)
                : null;
    }

    /** One such copy is no larger than its source, but a row can have many. */
    private static @Nullable Object announced(@Nullable Object result) {
        if (result instanceof String text && text.length() > LONG_TEXT_CHARACTERS) {
            Limits.expect(text.length());
        }
        return result;
    }
}
