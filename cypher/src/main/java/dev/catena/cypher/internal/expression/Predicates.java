package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.cypher.internal.syntax.TypeName;
import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.ValueType;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Purity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Tests of labels and of types. */
final class Predicates {
    private Predicates() {}

    static Expression labels(Compiler compiler, Expr.HasLabels test) {
        test.labels().forEachName(name -> compiler.reads(test.subject(), Footprint.Fact.LABEL, name));
        return compiler.sharing(
                compiler.compile(test.subject()),
                subject -> Expressions.and(test.labels().conjuncts().stream()
                        .map(part -> part.dynamics().isEmpty()
                                ? labels(test.span(), subject, part)
                                : dynamic(compiler, test.span(), subject, part))
                        .toList()));
    }

    private static Expression labels(Span span, Expression subject, Labels labels) {
        List<String> anyOf = labels.alternatives();
        Located.Body body = (run, values) -> has(run, values[0], labels);
        return anyOf == null
                ? new Expression.OfLabels(span.brief(), subject, Located.function(span, body))
                : new Expression.HasLabel(subject, anyOf, Located.function(span, body));
    }

    private static Expression dynamic(Compiler compiler, Span span, Expression subject, Labels labels) {
        List<Expression> arguments = new ArrayList<>(List.of(subject));
        labels.dynamics().forEach(part -> arguments.add(DynamicNames.compile(compiler, part)));
        return Located.call(span, Purity.PURE, arguments, (run, values) -> {
            Iterator<@Nullable Object> names = Arrays.asList(values).listIterator(1);
            return has(run, values[0], labels.resolve(part -> part.with(DynamicNames.given(names.next()))));
        });
    }

    private static @Nullable Boolean has(Run run, @Nullable Object value, Labels labels) {
        if (value instanceof Vertex node) {
            List<String> names = run.hasDeleted(node) ? List.of() : Entities.labels(node);
            return labels.test(names::contains, !names.isEmpty());
        } else if (value instanceof Edge relationship) {
            return labels.test(Entities.describe(relationship, Edge::label)::equals, true);
        } else if (value != null) {
            throw Errors.mismatch("NODE or RELATIONSHIP", value);
        }
        return null;
    }

    static Expression type(Compiler compiler, Expr.IsTyped test) {
        return Located.of(test.span(), compiler.compile(test.subject()), value -> fits(value, test.type()));
    }

    private static boolean fits(@Nullable Object value, TypeName type) {
        if (value == null) {
            return type.nullable();
        }
        return switch (type.base()) {
            case ANY -> true;
            case UNION -> type.members().stream().anyMatch(alternative -> fits(value, alternative));
            case LIST ->
                value instanceof List<?> list
                        && list.stream()
                                .allMatch(member -> fits(member, type.members().get(0)));
            case PROPERTY_VALUE -> isPropertyValue(value);
            default -> ValueType.of(value).name().equals(type.base().name());
        };
    }

    private static boolean isPropertyValue(Object value) {
        if (value instanceof List<?> list) {
            List<ValueType> types = list.stream().map(ValueType::of).distinct().toList();
            return types.isEmpty() || (types.size() == 1 && types.get(0).isSimple());
        }
        return ValueType.of(value).isSimple();
    }
}
