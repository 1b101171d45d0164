package dev.catena.engine.internal.plan;

import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.Side;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes expressions and patterns as plans show them.
 *
 * @param parameters the values, if they are known
 */
public record PlanText(@Nullable Object @Nullable [] parameters) {
    public String of(Expression expression) {
        if (expression instanceof Variable variable) {
            return variable.name();
        } else if (expression instanceof Expression.Constant constant) {
            return quoted(constant.value());
        } else if (expression instanceof Expression.Parameter parameter) {
            return parameter.name() != null
                    ? "$" + parameter.name()
                    : parameters == null ? "?" : quoted(parameters[parameter.index()]);
        } else if (expression instanceof Expression.Property property) {
            return of(property.subject()) + "." + property.key();
        } else if (expression instanceof Expression.HasLabel test) {
            return of(test.subject()) + ":" + String.join("|", test.anyOf());
        } else if (expression instanceof Expression.Compare test) {
            return of(test.left()) + " " + test.comparison().symbol() + " " + of(test.right());
        } else if (expression instanceof Expression.Arithmetic sum) {
            return "(" + of(sum.left()) + " " + sum.operator() + " " + of(sum.right()) + ")";
        } else if (expression instanceof Expression.Junction junction) {
            return "(" + of(junction.operands(), junction.any() ? " or " : " and ") + ")";
        } else if (expression instanceof Expression.Not not) {
            return not.operand() instanceof Expression.IsNull test
                    ? of(test.operand()) + " is present"
                    : "not " + of(not.operand());
        } else if (expression instanceof Expression.Call call) {
            return call.text().isEmpty() ? of(call.arguments(), ", ") : call.text();
        } else if (expression instanceof Expression.Subquery subquery) {
            return of(subquery);
        }
        return ofRarer(expression);
    }

    private String ofRarer(Expression expression) {
        if (expression instanceof Expression.Once once) {
            return of(once.value());
        } else if (expression instanceof Expression.OfLabels value) {
            return value.text();
        } else if (expression instanceof Expression.Prefix prefix) {
            return of(prefix.list());
        } else if (expression instanceof Expression.Length length) {
            return "length(" + of(length.paths(), ", ") + ")" + (length.more() == 0 ? "" : " + " + length.more());
        } else if (expression instanceof Expression.Let let) {
            return of(let.body());
        } else if (expression instanceof Expression.IsNull test) {
            return of(test.operand()) + " is null";
        } else if (expression instanceof Expression.Disjoint pair) {
            return "distinct(" + of(pair.first()) + ", " + of(pair.second()) + ")";
        } else if (expression instanceof Expression.Share share) {
            return of(share.element()) + " is this thread's";
        }
        String name = expression instanceof Expression.Quantified loop
                ? loop.quantifier().name()
                : expression.getClass().getSimpleName();
        return name.toLowerCase(Locale.ROOT) + "(" + of(Expressions.children(expression), ", ") + ")";
    }

    private String of(Expression.Subquery subquery) {
        Pattern pattern = subquery.plan().onlyPattern();
        String name = subquery.aggregate() != null
                ? subquery.aggregate().fold().name()
                : subquery.first() != null ? "first" : "exists";
        return name + " {" + (pattern == null ? "..." : of(pattern)) + "}";
    }

    public String of(List<? extends Expression> expressions, String separator) {
        return expressions.stream().map(this::of).collect(Collectors.joining(separator));
    }

    public String of(Pattern pattern) {
        StringJoiner text = new StringJoiner(", ");
        pattern.links().forEach(link -> text.add(of(link, true)));
        pattern.conditions().forEach(condition -> text.add(of(condition)));
        return text.toString();
    }

    /** A link, read from one of its ends. */
    public String of(Link link, boolean forward) {
        Side side = forward ? link.side() : link.side().opposite();
        String types = link.types().isEmpty() ? "" : ":" + String.join("|", link.types());
        Repetition repetition = link.repetition();
        String repeats = repetition == null
                ? ""
                : "*" + repetition.minHops() + ".."
                        + (repetition.maxHops() == Repetition.UNBOUNDED ? "" : repetition.maxHops());
        return "(" + of(forward ? link.from() : link.to()) + (side == Side.IN ? ")<-[" : ")-[") + of(link.slot())
                + types + repeats + (side == Side.OUT ? "]->(" : "]-(") + of(forward ? link.to() : link.from()) + ")";
    }

    public String of(AggregateCall call) {
        return call.fold().name() + "(" + (call.distinct() ? "distinct " : "")
                + (call.value() == null ? "*" : of(call.value())) + ")";
    }

    private static String quoted(@Nullable Object value) {
        return value instanceof String
                ? "'" + value + "'"
                : value == ColumnReader.STORED_NULL ? "null" : String.valueOf(value);
    }
}
