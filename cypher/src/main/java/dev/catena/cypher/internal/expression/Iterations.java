package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Variable;
import java.util.List;

/** The expressions that run over a list, with a variable of their own. Over null they give null. */
final class Iterations {
    private Iterations() {}

    static Expression comprehension(Compiler compiler, Expr.Comprehension loop) {
        Expression source = list(compiler, loop.span(), loop.source());
        Compiler inside = compiler.inner();
        Variable member = inside.declare(loop.variable());
        return new Expression.Comprehension(
                member,
                source,
                loop.where() == null ? Expression.TRUE : Conditions.truth(loop.span(), inside.compile(loop.where())),
                loop.result() == null ? member : inside.compile(loop.result()));
    }

    static Expression quantified(Compiler compiler, Expr.Quantified loop) {
        Expression source = list(compiler, loop.span(), loop.source());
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
        Expression source = list(compiler, loop.span(), loop.source());
        Compiler inside = compiler.inner();
        Variable member = inside.declare(loop.variable());
        Variable total = inside.declare(loop.accumulator());
        return new Expression.Reduce(total, initial, member, source, inside.compile(loop.step()));
    }

    private static Expression list(Compiler compiler, Span span, Expr source) {
        Expression list = compiler.compile(source);
        if (list instanceof Expression.Subquery rows
                && rows.aggregate() != null
                && rows.aggregate().fold().keepsValues()) {
            return list;
        }
        return Located.call(source.span(), Purity.PURE, List.of(list), (run, values) -> {
            if (values[0] != null && !(values[0] instanceof List)) {
                throw span.locate(Errors.mismatch("LIST", values[0]));
            }
            return values[0];
        });
    }
}
