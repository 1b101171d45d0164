package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.expression.Footprint.Fact;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Operators;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes lists and maps, and takes parts of them. */
final class Containers {
    private Containers() {}

    static Evaluator compile(Compiler compiler, Expr expr) {
        if (expr instanceof Expr.ListOf list) {
            return list(compiler, list);
        } else if (expr instanceof Expr.MapOf map) {
            Evaluator[] values = compiler.compileAll(map.children());
            return row -> filled(new LinkedHashMap<>(), map.keys(), values, row);
        } else if (expr instanceof Expr.MapProjection projection) {
            return projection(compiler, projection);
        } else if (expr instanceof Expr.Subscript subscript) {
            return subscript(compiler, subscript);
        }
        Expr.Slice slice = (Expr.Slice) expr;
        Evaluator list = compiler.compile(slice.subject());
        Evaluator from = slice.from() == null ? row -> 0L : compiler.compile(slice.from());
        Evaluator to = slice.to() == null ? row -> Long.MAX_VALUE : compiler.compile(slice.to());
        return row -> Operators.slice(list.evaluate(row), from.evaluate(row), to.evaluate(row));
    }

    private static Evaluator list(Compiler compiler, Expr.ListOf list) {
        Evaluator[] members = compiler.compileAll(list.children());
        if (list.children().stream().allMatch(Expr.Literal.class::isInstance)) {
            List<Object> constant = Collections.unmodifiableList(list.children().stream()
                    .map(member -> ((Expr.Literal) member).value())
                    .toList());
            return row -> constant;
        }
        return row -> Arrays.asList(Evaluator.evaluateAll(members, row));
    }

    private static Evaluator subscript(Compiler compiler, Expr.Subscript subscript) {
        Evaluator subject = compiler.compile(subscript.subject());
        Evaluator index = compiler.compile(subscript.index());
        Object literal = subscript.index() instanceof Expr.Literal constant ? constant.value() : null;
        if (!(literal instanceof Long)) {
            compiler.reads(subscript.subject(), Fact.PROPERTY, literal instanceof String key ? key : null);
        }
        return row -> Operators.subscript(subject.evaluate(row), index.evaluate(row));
    }

    private static Evaluator projection(Compiler compiler, Expr.MapProjection projection) {
        Evaluator subject = compiler.compile(projection.subject());
        Evaluator[] values = compiler.compileAll(projection.entries().children());
        if (projection.allProperties()) {
            compiler.reads(projection.subject(), Fact.PROPERTY, null);
        }
        return row -> {
            Object source = subject.evaluate(row);
            if (source == null) {
                return null;
            }
            Map<Object, @Nullable Object> map = new LinkedHashMap<>();
            if (projection.allProperties() && !Run.of(row).hasDeleted(source)) {
                map.putAll(Entities.entriesOf(source));
            }
            return filled(map, projection.entries().keys(), values, row);
        };
    }

    private static Object filled(
            Map<Object, @Nullable Object> map, List<String> keys, Evaluator[] values, Object[] row) {
        for (int index = 0; index < values.length; index++) {
            map.put(keys.get(index), values[index].evaluate(row));
        }
        return map;
    }
}
