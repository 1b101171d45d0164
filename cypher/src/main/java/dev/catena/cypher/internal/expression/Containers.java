package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Operators;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Variable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes lists and maps, and takes parts of them. */
final class Containers {
    private Containers() {}

    static Expression compile(Compiler compiler, Expr expr) {
        if (expr instanceof Expr.ListOf list) {
            return list(compiler, list);
        } else if (expr instanceof Expr.MapOf map) {
            List<String> keys = map.keys();
            return Located.call(
                    map.span(),
                    Purity.TOTAL,
                    compiler.compileAll(map.children()),
                    (run, values) -> filled(new LinkedHashMap<>(), keys, values));
        } else if (expr instanceof Expr.MapProjection projection) {
            return projection(compiler, projection);
        } else if (expr instanceof Expr.Subscript subscript) {
            return subscript(compiler, subscript);
        }
        Expr.Slice slice = (Expr.Slice) expr;
        Expression subject = compiler.compile(slice.subject());
        Expression from = slice.from() == null ? new Expression.Constant(0L) : compiler.compile(slice.from());
        Expression to = slice.to() == null ? new Expression.Constant(Long.MAX_VALUE) : compiler.compile(slice.to());
        List<Expression> parts = List.of(prefix(slice.span(), subject, from, to, 0), from, to);
        return Located.call(
                slice.span(), Purity.PURE, parts, (run, values) -> Operators.slice(values[0], values[1], values[2]));
    }

    /** Says that nothing is read past some more than the second bound, unless a bound counts from the end. */
    private static Expression prefix(Span span, Expression list, Expression from, Expression to, int more) {
        if (!Operations.isFixed(from)
                || !Operations.isFixed(to)
                || !(list instanceof Variable || list instanceof Expression.Subquery)) {
            return list;
        }
        return new Expression.Prefix(
                list,
                Located.call(
                        span,
                        Purity.TOTAL,
                        List.of(from, to),
                        (run, bounds) -> bounds[0] instanceof Long first
                                        && bounds[1] instanceof Long last
                                        && first >= 0
                                        && last >= 0
                                ? Math.max(last, last + more)
                                : Long.MAX_VALUE));
    }

    private static Expression list(Compiler compiler, Expr.ListOf list) {
        if (list.children().stream().allMatch(Expr.Literal.class::isInstance)) {
            return new Expression.Constant(Collections.unmodifiableList(list.children().stream()
                    .map(member -> ((Expr.Literal) member).value())
                    .toList()));
        }
        return Located.call(
                list.span(),
                Purity.TOTAL,
                compiler.compileAll(list.children()),
                (run, values) -> Arrays.asList(values.clone()));
    }

    private static Expression subscript(Compiler compiler, Expr.Subscript subscript) {
        Expression index = compiler.compile(subscript.index());
        boolean last = index.equals(new Expression.Constant(-1L));
        Expression end = last || index.equals(new Expression.Constant(0L))
                ? FunctionCalls.endOfPath(compiler, subscript.subject(), last)
                : null;
        if (end != null) {
            return end;
        }
        Expression subject = compiler.compile(subscript.subject());
        List<Expression> parts = List.of(prefix(subscript.span(), subject, index, index, 1), index);
        Object literal = subscript.index() instanceof Expr.Literal constant ? constant.value() : null;
        if (!(literal instanceof Long)) {
            compiler.reads(subscript.subject(), Footprint.Fact.PROPERTY, literal instanceof String key ? key : null);
        }
        if (literal instanceof String key) {
            return new Expression.Property(
                    subject,
                    key,
                    Located.function(subscript.span(), (run, values) -> Operators.subscript(values[0], key)));
        }
        return Located.call(
                subscript.span(), Purity.PURE, parts, (run, values) -> Operators.subscript(values[0], values[1]));
    }

    private static Expression projection(Compiler compiler, Expr.MapProjection projection) {
        Expression source = compiler.compile(projection.subject());
        List<Expression> parts = compiler.compileAll(projection.entries().children());
        List<String> keys = projection.entries().keys();
        boolean all = projection.allProperties();
        if (all) {
            compiler.reads(projection.subject(), Footprint.Fact.PROPERTY, null);
        }
        return compiler.sharing(source, subject -> {
            parts.add(all ? subject : Expression.NULL);
            Expression map = Located.call(projection.span(), all ? Purity.PURE : Purity.TOTAL, parts, (run, values) -> {
                Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
                if (all && !run.hasDeleted(values[keys.size()])) {
                    entries.putAll(Entities.entriesOf(values[keys.size()]));
                }
                return filled(entries, keys, values);
            });
            return new Expression.Case(List.of(Expressions.isPresent(subject)), List.of(map), Expression.NULL);
        });
    }

    private static Object filled(Map<Object, @Nullable Object> map, List<String> keys, @Nullable Object[] values) {
        for (int index = 0; index < keys.size(); index++) {
            map.put(keys.get(index), values[index]);
        }
        return map;
    }
}
