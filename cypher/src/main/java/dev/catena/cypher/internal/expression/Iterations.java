package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Variable;
import java.util.List;

/** The expressions that run over a list, with a variable of their own. Over null they give null. */
final class Iterations {
    private Iterations() {}

    static Expression comprehension(Compiler compiler, Expr.Comprehension loop) {
        Expression source = list(compiler, loop.source());
        Compiler inside = compiler.inner();
        Variable member = inside.declare(loop.variable());
        return new Expression.Comprehension(
                member,
                source,
                loop.where() == null ? Expression.TRUE : Conditions.truth(loop.span(), inside.compile(loop.where())),
                loop.result() == null ? member : inside.compile(loop.result()));
    }

    static Expression quantified(Compiler compiler, Expr.Quantified loop) {
        Expression source = list(compiler, loop.source());
        Compiler inside = compiler.inner();
        Variable member = inside.declare(loop.variable());
        return new Expression.Quantified(
                Expression.Quantifier.valueOf(loop.quantifier().name()),
                member,
                source,
                Conditions.truth(loop.span(), inside.compile(loop.where())));
    }

    static Expression reduce(Compiler compiler, Expr.Reduce loop) {
        Expression initial = compiler.compile(loop.initial());
        Expression source = list(compiler, loop.source());
        Compiler inside = compiler.inner();
        Variable member = inside.declare(loop.variable());
        Variable total = inside.declare(loop.accumulator());
        return new Expression.Reduce(total, initial, member, source, inside.compile(loop.step()));
    }

    private static Expression list(Compiler compiler, Expr source) {
        Expression list = compiler.compile(source);
        if (list instanceof Expression.Subquery rows
                && rows.aggregate() != null
                && rows.aggregate().fold().keepsValues()) {
            return list;
        }
        // As in Neo4j, a value that turns out to be no list is taken for a list of one.
        return Located.of(
                source.span(), list, value -> value == null || value instanceof List ? value : List.of(value));
    }
}
