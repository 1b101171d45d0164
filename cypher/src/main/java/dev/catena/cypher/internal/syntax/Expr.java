package dev.catena.cypher.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An expression. */
public sealed interface Expr {
    Span span();

    /** The expressions directly inside this one, except those in a subquery's clauses. */
    default List<Expr> children() {
        return List.of();
    }

    private static List<Expr> present(@Nullable Expr... parts) {
        List<Expr> present = new ArrayList<>();
        for (Expr part : parts) {
            if (part != null) {
                present.add(part);
            }
        }
        return present;
    }

    record Literal(Span span, @Nullable Object value) implements Expr {}

    record Parameter(Span span, String name) implements Expr {}

    record Variable(Span span, String name) implements Expr {}

    record Property(Span span, Expr subject, String key) implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(subject);
        }
    }

    record Subscript(Span span, Expr subject, Expr index) implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(subject, index);
        }
    }

    record Slice(
            Span span,
            Expr subject,
            @Nullable Expr from,
            @Nullable Expr to) implements Expr {
        @Override
        public List<Expr> children() {
            return present(subject, from, to);
        }
    }

    record ListOf(Span span, List<Expr> children) implements Expr {}

    /** A map, whose values are its children. */
    record MapOf(Span span, List<String> keys, List<Expr> children) implements Expr {}

    /** {@code subject {.*, entries}}, where {@code .key} and a bare variable have been written out as entries. */
    record MapProjection(Span span, Expr subject, boolean allProperties, MapOf entries) implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(subject, entries);
        }
    }

    record Unary(Span span, Operator operator, Expr operand) implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(operand);
        }
    }

    record Binary(Span span, Operator operator, Expr left, Expr right) implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(left, right);
        }
    }

    /** AND, OR or XOR of two or more operands. It is flat, so that a long one is not deep. */
    record Logical(Span span, Operator operator, List<Expr> children) implements Expr {}

    /** Two or more comparisons that share operands, as in {@code a < b <= c}. */
    record ComparisonChain(Span span, List<Operator> operators, List<Expr> children) implements Expr {}

    record HasLabels(Span span, Expr subject, Labels labels) implements Expr {
        @Override
        public List<Expr> children() {
            List<Expr> children = present(subject);
            labels.dynamics().forEach(dynamic -> children.add(dynamic.value()));
            return children;
        }
    }

    record IsTyped(Span span, Expr subject, TypeName type) implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(subject);
        }
    }

    /** If there is a subject, the conditions read it as the variable {@link #SUBJECT}. */
    record Case(Span span, @Nullable Expr subject, List<Expr> conditions, List<Expr> results, Expr otherwise)
            implements Expr {
        public static final String SUBJECT = "\0subject";

        @Override
        public List<Expr> children() {
            List<Expr> children = present(subject, otherwise);
            children.addAll(conditions);
            children.addAll(results);
            return children;
        }
    }

    /** A function or an aggregate, named in lower case. The arguments are its children. */
    record Call(Span span, String name, boolean distinct, List<Expr> children) implements Expr {}

    record CountStar(Span span) implements Expr {}

    record Comprehension(
            Span span,
            String variable,
            Expr source,
            @Nullable Expr where,
            @Nullable Expr result) implements Expr {
        @Override
        public List<Expr> children() {
            return present(source, where, result);
        }
    }

    record Quantified(Span span, Quantifier quantifier, String variable, Expr source, Expr where) implements Expr {
        /** How many members must pass. */
        public enum Quantifier {
            ALL,
            ANY,
            NONE,
            SINGLE
        }

        @Override
        public List<Expr> children() {
            return List.of(source, where);
        }
    }

    record Reduce(Span span, String accumulator, Expr initial, String variable, Expr source, Expr step)
            implements Expr {
        @Override
        public List<Expr> children() {
            return List.of(initial, source, step);
        }
    }

    /**
     * A query inside an expression.
     *
     * @param names every variable that it mentions, its own or not
     */
    record Subquery(Span span, Form form, Query query, Set<String> names) implements Expr {
        /** How it was written. */
        public enum Form {
            EXISTS,
            COUNT,
            COLLECT,
            /** A bare pattern as a condition: one MATCH, which may not introduce variables. */
            PATTERN,
            /** A pattern comprehension: one MATCH, and a RETURN of one item. */
            COMPREHENSION
        }
    }
}
