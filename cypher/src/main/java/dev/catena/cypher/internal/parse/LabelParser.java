package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.syntax.Span;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Parses label expressions, including the older {@code :A:B} and {@code :A|:B}. */
final class LabelParser {
    private final Parser parser;
    private final Tokens tokens;
    private final Map<String, List<String>> known;
    private final Set<String> parameters = new LinkedHashSet<>();

    /** @param known the names in some parameters, which are taken as if they were written out */
    LabelParser(Parser parser, Tokens tokens, Map<String, List<String>> known) {
        this.parser = parser;
        this.tokens = tokens;
        this.known = known;
    }

    /** The parameters so far whose names could have been taken, had they been known. */
    List<String> parameters() {
        return List.copyOf(parameters);
    }

    /** What follows the colon. */
    Labels labels() {
        List<Labels> alternatives = new ArrayList<>();
        alternatives.add(conjunction());
        while (tokens.acceptAlternativeBar()) {
            tokens.acceptQuietly(":");
            alternatives.add(conjunction());
        }
        return Labels.anyOf(alternatives);
    }

    /** What follows the colon in SET and REMOVE. */
    Labels plainLabels() {
        List<Labels> operands = new ArrayList<>();
        do {
            Span span = tokens.here();
            operands.add(name("a label"));
            if (!operands.get(operands.size() - 1).isPlain()) {
                throw span.unexpected("Labels to set or remove cannot be $any(): expected $()");
            }
        } while (tokens.accept(":"));
        return Labels.allOf(operands);
    }

    private Labels conjunction() {
        List<Labels> operands = new ArrayList<>();
        do {
            operands.add(operand());
        } while (tokens.acceptQuietly("&") || tokens.acceptQuietly(":"));
        return Labels.allOf(operands);
    }

    private Labels operand() {
        if (tokens.acceptQuietly("!")) {
            return new Labels.Not(tokens.nested(2, this::operand));
        } else if (tokens.acceptQuietly("%")) {
            return new Labels.Wildcard();
        } else if (tokens.acceptQuietly("(")) {
            Labels inner = tokens.nested(4, this::labels);
            tokens.expect(")");
            return inner;
        }
        return name("a label or a relationship type");
    }

    private Labels name(String description) {
        Token first = tokens.peek();
        boolean any;
        if (tokens.acceptQuietly("$")) {
            any = tokens.acceptQuietly("any");
            tokens.acceptQuietly("all");
        } else if (first.kind() == Token.Kind.PARAMETER
                && tokens.peek(1).is("(")
                && (first.text().equalsIgnoreCase("any") || first.text().equalsIgnoreCase("all"))) {
            any = tokens.next().text().equalsIgnoreCase("any");
        } else if (first.kind() == Token.Kind.PARAMETER) {
            throw tokens.unexpected(description + ", or $($" + first.text() + ") for the one in that parameter");
        } else {
            return new Labels.Name(tokens.here(), tokens.name(description));
        }
        tokens.expect("(");
        Labels.Dynamic dynamic = new Labels.Dynamic(tokens.nested(4, parser.expressions::expression), any);
        tokens.expect(")");
        if (!(dynamic.value() instanceof Expr.Parameter parameter)) {
            return dynamic;
        }
        parameters.add(parameter.name());
        List<String> names = known.get(parameter.name());
        return names == null ? dynamic : dynamic.with(names);
    }
}
