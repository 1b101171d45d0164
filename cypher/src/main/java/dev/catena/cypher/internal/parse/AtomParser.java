package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Operator;
import dev.catena.cypher.internal.syntax.Span;
import java.util.ArrayList;
import java.util.List;

/** Parses the expressions that no operator joins: literals, names, brackets and CASE. */
final class AtomParser {
    private final Parser parser;
    private final Tokens tokens;
    private final FunctionParser functions;
    private final SubqueryParser subqueries;

    AtomParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
        this.functions = new FunctionParser(parser, tokens);
        this.subqueries = new SubqueryParser(parser, tokens);
    }

    Expr atom() {
        Span span = tokens.here();
        return switch (tokens.peek().kind()) {
            case STRING -> new Expr.Literal(span, tokens.next().text());
            case NUMBER -> new Expr.Literal(span, Numbers.parse(tokens.next().text(), false, span));
            case PARAMETER -> new Expr.Parameter(span, tokens.next().text());
            case WORD, QUOTED_NAME -> named(span);
            case SYMBOL, END -> bracketed();
        };
    }

    private Expr named(Span span) {
        if (tokens.acceptQuietly("NULL")) {
            return new Expr.Literal(span, null);
        } else if (tokens.at("TRUE") || tokens.at("FALSE")) {
            return new Expr.Literal(span, tokens.next().is("TRUE"));
        } else if (tokens.at("CASE")) {
            return caseExpression();
        } else if (tokens.at("EXISTS", "{") || tokens.at("COUNT", "{") || tokens.at("COLLECT", "{")) {
            return subqueries.braced();
        } else if (parser.patterns.atShortestFunction()) {
            return subqueries.shortestPaths();
        } else if (functions.startsHere()) {
            return functions.call();
        } else if (tokens.peek().kind() == Token.Kind.WORD
                && tokens.peek().text().equals("NaN")) {
            tokens.next();
            return new Expr.Literal(span, Double.NaN);
        } else if (tokens.peek().kind() == Token.Kind.WORD
                && List.of("Inf", "Infinity").contains(span.text())) {
            tokens.next();
            return new Expr.Literal(span, Double.POSITIVE_INFINITY);
        }
        Expr.Variable variable = tokens.variable();
        return tokens.acceptQuietly("{") ? mapProjection(variable) : variable;
    }

    private Expr bracketed() {
        int start = tokens.start();
        if (parser.patterns.startsAt(0)) {
            return subqueries.pattern();
        } else if (tokens.acceptQuietly("(")) {
            Expr inner = expression();
            tokens.expect(")");
            return inner;
        } else if (tokens.acceptQuietly("[")) {
            return list(start);
        } else if (tokens.acceptQuietly("{")) {
            List<String> keys = new ArrayList<>();
            List<Expr> values = tokens.listUntil("}", () -> entry(keys));
            return new Expr.MapOf(tokens.spanFrom(start), keys, values);
        }
        throw tokens.unexpected("an expression");
    }

    private Expr entry(List<String> keys) {
        keys.add(tokens.name("a key"));
        tokens.expect(":");
        return expression();
    }

    private Expr list(int start) {
        boolean named = tokens.peek().isName();
        if (named && tokens.peek(1).is("IN") && tokens.lastInBracket(",") < 0 && !atConstant()) {
            return comprehension(start);
        } else if (parser.patterns.startsAt(named && tokens.peek(1).is("=") ? 2 : 0) && tokens.lastInBracket("|") > 0) {
            return subqueries.comprehension(start);
        }
        List<Expr> members = tokens.listUntil("]", this::expression);
        return new Expr.ListOf(tokens.spanFrom(start), members);
    }

    private boolean atConstant() {
        return tokens.at("NULL") || tokens.at("TRUE") || tokens.at("FALSE");
    }

    private Expr comprehension(int start) {
        String variable = tokens.next().text();
        tokens.next();
        Expr source = tokens.beforeBar(this::expression);
        Expr where = tokens.at("WHERE") ? tokens.beforeBar(this::condition) : null;
        tokens.allow("WHERE");
        Expr result = tokens.accept("|") ? expression() : null;
        tokens.expect("]");
        return new Expr.Comprehension(tokens.spanFrom(start), variable, source, where, result);
    }

    private Expr condition() {
        tokens.expect("WHERE");
        return expression();
    }

    private Expr mapProjection(Expr.Variable subject) {
        List<String> keys = new ArrayList<>();
        List<Expr> values = new ArrayList<>();
        boolean all =
                tokens.listUntil("}", () -> selector(subject, keys, values)).contains(true);
        Span span = tokens.spanFrom(subject.span().start());
        return new Expr.MapProjection(span, subject, all, new Expr.MapOf(span, keys, values));
    }

    /** True for {@code .*}, which adds no entry. */
    private boolean selector(Expr subject, List<String> keys, List<Expr> values) {
        int start = tokens.start();
        if (tokens.accept(".")) {
            if (tokens.accept("*")) {
                return true;
            }
            String key = tokens.name("a property key");
            keys.add(key);
            values.add(new Expr.Property(tokens.spanFrom(start), subject, key));
        } else if (tokens.peek(1).is(":")) {
            values.add(entry(keys));
        } else {
            Expr.Variable variable = tokens.variable();
            keys.add(variable.name());
            values.add(variable);
        }
        return false;
    }

    private Expr caseExpression() {
        int start = tokens.start();
        tokens.next();
        Expr subject = tokens.at("WHEN") ? null : expression();
        List<Expr> conditions = new ArrayList<>();
        List<Expr> results = new ArrayList<>();
        tokens.expect("WHEN");
        do {
            conditions.add(subject == null ? expression() : choices(subject.span()));
            tokens.expect("THEN");
            results.add(expression());
        } while (tokens.accept("WHEN"));
        Expr otherwise = tokens.accept("ELSE") ? expression() : new Expr.Literal(tokens.here(), null);
        tokens.expect("END");
        return new Expr.Case(tokens.spanFrom(start), subject, conditions, results, otherwise);
    }

    private Expr choices(Span subjectSpan) {
        int start = tokens.start();
        Expr subject = new Expr.Variable(subjectSpan, Expr.Case.SUBJECT);
        List<Expr> choices = tokens.commaSeparated(() -> parser.expressions.comparisonWith(subject));
        return choices.size() == 1 ? choices.get(0) : new Expr.Logical(tokens.spanFrom(start), Operator.OR, choices);
    }

    private Expr expression() {
        return parser.expressions.expression();
    }
}
