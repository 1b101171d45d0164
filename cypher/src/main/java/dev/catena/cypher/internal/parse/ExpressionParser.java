package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.syntax.Operator;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.cypher.internal.syntax.TypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses operators, by precedence climbing. */
final class ExpressionParser {
    private static final List<Operator> NOT_INFIX =
            List.of(Operator.NOT, Operator.NEGATE, Operator.PLUS, Operator.IS_NOT_NULL);
    private static final Map<String, Operator> BY_FIRST_WORD = Stream.of(Operator.values())
            .filter(operator -> !NOT_INFIX.contains(operator))
            .collect(Collectors.toMap(operator -> operator.symbol().split(" ", 2)[0], Function.identity()));
    private static final List<String> NORMAL_FORMS = List.of("NFC", "NFD", "NFKC", "NFKD");

    private final Parser parser;
    private final Tokens tokens;
    private final AtomParser atoms;

    ExpressionParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
        this.atoms = new AtomParser(parser, tokens);
    }

    Expr expression() {
        return tighterThan(0);
    }

    /** An atom with its property look-ups and subscripts, and no operator. */
    Expr operand() {
        return tighterThan(Integer.MAX_VALUE);
    }

    Expr atom() {
        return tokens.nested(1, atoms::atom);
    }

    /** The condition after WHEN in a CASE with a subject: a value, or a comparison without its left side. */
    Expr comparisonWith(Expr subject) {
        int start = tokens.start();
        Operator operator = infix();
        boolean partial =
                operator != null && (operator.isComparison() || operator.precedence() == Operator.IN.precedence());
        if (partial) {
            return tokens.nested(1, () -> operators(start, subject, Operator.NOT.precedence()));
        }
        Expr value = expression();
        return new Expr.Binary(value.span(), Operator.EQUAL, subject, value);
    }

    private Expr tighterThan(int precedence) {
        int outer = tokens.enter(1);
        return tokens.leave(1, outer, operators(tokens.start(), prefixed(), precedence));
    }

    private Expr operators(int start, Expr first, int precedence) {
        Expr left = first;
        for (Operator operator = infix(); operator != null && operator.precedence() > precedence; operator = infix()) {
            tokens.deepen();
            if (operator.precedence() < Operator.NOT.precedence()) {
                left = logical(start, operator, left);
            } else if (operator.isComparison()) {
                left = comparisons(start, left);
            } else if (operator == Operator.IS_NULL) {
                left = test(start, left);
            } else {
                take(operator);
                Expr right = tighterThan(operator.precedence());
                left = new Expr.Binary(tokens.spanFrom(start), operator, left, right);
            }
        }
        tokens.allow("an operator");
        return left;
    }

    /** {@link Operator#IS_NULL} stands for every test that starts with IS. */
    private @Nullable Operator infix() {
        Token token = tokens.peek();
        if (token.kind() != Token.Kind.SYMBOL && token.kind() != Token.Kind.WORD) {
            return null;
        } else if (token.is("IN") && (tokens.peek(1).is("TRANSACTIONS"))) {
            return null;
        }
        return token.is("!=")
                ? Operator.NOT_EQUAL
                : token.is("::")
                        ? Operator.IS_NULL
                        : BY_FIRST_WORD.get(token.text().toUpperCase(Locale.ROOT));
    }

    private void take(Operator operator) {
        tokens.next();
        if (operator == Operator.STARTS_WITH || operator == Operator.ENDS_WITH) {
            tokens.expect("WITH");
        }
    }

    private Expr logical(int start, Operator operator, Expr first) {
        List<Expr> operands = new ArrayList<>(List.of(first));
        while (tokens.acceptQuietly(operator.symbol())) {
            operands.add(tighterThan(operator.precedence()));
        }
        return new Expr.Logical(tokens.spanFrom(start), operator, operands);
    }

    private Expr comparisons(int start, Expr first) {
        List<Operator> operators = new ArrayList<>();
        List<Expr> operands = new ArrayList<>(List.of(first));
        for (Operator operator = infix(); operator != null && operator.isComparison(); operator = infix()) {
            tokens.next();
            operators.add(operator);
            operands.add(tighterThan(operator.precedence()));
        }
        return operators.size() == 1
                ? new Expr.Binary(tokens.spanFrom(start), operators.get(0), first, operands.get(1))
                : new Expr.ComparisonChain(tokens.spanFrom(start), operators, operands);
    }

    private Expr test(int start, Expr subject) {
        boolean negated = tokens.acceptQuietly("IS") && tokens.accept("NOT");
        if (tokens.accept("NULL")) {
            return new Expr.Unary(tokens.spanFrom(start), negated ? Operator.IS_NOT_NULL : Operator.IS_NULL, subject);
        }
        Expr test;
        if (tokens.accept("::") || tokens.acceptQuietly("TYPED")) {
            TypeName type = TypeParser.type(tokens);
            test = new Expr.IsTyped(tokens.spanFrom(start), subject, type);
        } else if (tokens.at("NORMALIZED") || tokens.peek(1).is("NORMALIZED")) {
            Expr form = tokens.at("NORMALIZED") ? new Expr.Literal(tokens.here(), "NFC") : normalForm();
            tokens.next();
            test = new Expr.Call(tokens.spanFrom(start), "isnormalized", false, List.of(subject, form));
        } else if (negated) {
            throw tokens.unexpected();
        } else {
            Labels labels = parser.labels.labels();
            test = new Expr.HasLabels(tokens.spanFrom(start), subject, labels);
        }
        return negated ? new Expr.Unary(test.span(), Operator.NOT, test) : test;
    }

    /** A Unicode normal form, as the string that names it. */
    Expr normalForm() {
        Span span = tokens.here();
        for (String form : NORMAL_FORMS) {
            if (tokens.accept(form)) {
                return new Expr.Literal(span, form);
            }
        }
        throw tokens.unexpected();
    }

    private Expr prefixed() {
        int start = tokens.start();
        if (tokens.at("-") && tokens.peek(1).kind() == Token.Kind.NUMBER) {
            tokens.next();
            String digits = tokens.next().text();
            Span span = tokens.spanFrom(start);
            return postfixed(start, new Expr.Literal(span, Numbers.parse(digits, true, span)));
        }
        Operator operator = tokens.at("NOT")
                ? Operator.NOT
                : tokens.at("-") ? Operator.NEGATE : tokens.at("+") ? Operator.PLUS : null;
        if (operator == null) {
            return postfixed(start, atoms.atom());
        }
        tokens.next();
        Expr operand = tighterThan(operator.precedence());
        return new Expr.Unary(tokens.spanFrom(start), operator, operand);
    }

    private Expr postfixed(int start, Expr atom) {
        Expr subject = atom;
        while (true) {
            if (tokens.acceptQuietly(".")) {
                String key = tokens.name("a property key");
                subject = new Expr.Property(tokens.spanFrom(start), subject, key);
            } else if (tokens.acceptQuietly("[")) {
                subject = subscript(start, subject);
            } else if (tokens.acceptQuietly(":")) {
                Labels labels = parser.labels.labels();
                subject = new Expr.HasLabels(tokens.spanFrom(start), subject, labels);
            } else {
                return subject;
            }
            tokens.deepen();
        }
    }

    private Expr subscript(int start, Expr subject) {
        Expr from = tokens.at("..") ? null : expression();
        if (!tokens.accept("..") && from != null) {
            tokens.expect("]");
            return new Expr.Subscript(tokens.spanFrom(start), subject, from);
        }
        Expr to = tokens.at("]") ? null : expression();
        tokens.expect("]");
        return new Expr.Slice(tokens.spanFrom(start), subject, from, to);
    }
}
