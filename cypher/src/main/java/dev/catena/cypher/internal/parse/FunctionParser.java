package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Expr.Quantified.Quantifier;
import dev.catena.cypher.internal.syntax.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses function calls, and the forms that look like one but have a syntax of their own. */
final class FunctionParser {
    private static final int MAX_NAME_PARTS = 8;
    private static final Map<String, String> TRIMS = Map.of("LEADING", "ltrim", "TRAILING", "rtrim", "BOTH", "btrim");

    private final Parser parser;
    private final Tokens tokens;

    FunctionParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    boolean startsHere() {
        int ahead = 1;
        while (ahead < 2 * MAX_NAME_PARTS
                && tokens.peek(ahead).is(".")
                && tokens.peek(ahead + 1).isName()) {
            ahead += 2;
        }
        return tokens.peek(ahead).is("(");
    }

    Expr call() {
        int start = tokens.start();
        StringBuilder written = new StringBuilder();
        while (!tokens.acceptQuietly("(")) {
            written.append(tokens.next().text());
        }
        String name = written.toString().toLowerCase(Locale.ROOT);
        Expr special =
                switch (name) {
                    case "count" -> tokens.acceptQuietly("*", ")") ? new Expr.CountStar(tokens.spanFrom(start)) : null;
                    case "all", "any", "none", "single" ->
                        quantified(start, Quantifier.valueOf(name.toUpperCase(Locale.ROOT)));
                    case "reduce" -> reduce(start);
                    case "exists" -> exists(start);
                    case "trim" -> trim(start);
                    case "normalize" -> normalize(start);
                    default -> null;
                };
        if (special != null) {
            return special;
        }
        boolean distinct = parser.clauses.distinct();
        List<Expr> arguments = tokens.listUntil(")", this::expression);
        return new Expr.Call(tokens.spanFrom(start), name, distinct, arguments);
    }

    private Expr quantified(int start, Quantifier quantifier) {
        String variable = tokens.name("a variable");
        tokens.expect("IN");
        Expr source = expression();
        tokens.expect("WHERE");
        Expr where = lastArgument();
        return new Expr.Quantified(tokens.spanFrom(start), quantifier, variable, source, where);
    }

    private Expr reduce(int start) {
        String accumulator = tokens.name("a variable");
        tokens.expect("=");
        Expr initial = expression();
        tokens.expect(",");
        String variable = tokens.name("a variable");
        tokens.expect("IN");
        Expr source = tokens.beforeBar(this::expression);
        tokens.expect("|");
        Expr step = lastArgument();
        return new Expr.Reduce(tokens.spanFrom(start), accumulator, initial, variable, source, step);
    }

    private Expr exists(int start) {
        Expr argument = lastArgument();
        if (argument instanceof Expr.Subquery pattern && pattern.form() == Expr.Subquery.Form.PATTERN) {
            return new Expr.Call(tokens.spanFrom(start), "exists", false, List.of(pattern));
        } else if (argument instanceof Expr.Property || argument instanceof Expr.Subscript) {
            return new Expr.Unary(tokens.spanFrom(start), Operator.IS_NOT_NULL, argument);
        }
        throw argument.span().error("InvalidArgumentExpression", "exists() expected a pattern or a property");
    }

    /** {@code trim([LEADING | TRAILING | BOTH] [characters] FROM text)}, or null for the plain call. */
    private @Nullable Expr trim(int start) {
        if (tokens.lastInBracket("FROM") < 0
                || tokens.at("FROM", ")")
                || tokens.peek(1).is(".")) {
            return null;
        }
        String function = "btrim";
        for (Map.Entry<String, String> side : TRIMS.entrySet()) {
            function = tokens.acceptQuietly(side.getKey()) ? side.getValue() : function;
        }
        List<Expr> arguments = new ArrayList<>();
        if (!tokens.at("FROM")) {
            arguments.add(expression());
        }
        tokens.expect("FROM");
        arguments.add(0, lastArgument());
        return new Expr.Call(tokens.spanFrom(start), function, false, arguments);
    }

    private Expr normalize(int start) {
        List<Expr> arguments = new ArrayList<>(List.of(expression()));
        if (tokens.accept(",")) {
            arguments.add(parser.expressions.normalForm());
        }
        tokens.expect(")");
        return new Expr.Call(tokens.spanFrom(start), "normalize", false, arguments);
    }

    private Expr lastArgument() {
        Expr argument = expression();
        tokens.expect(")");
        return argument;
    }

    private Expr expression() {
        return parser.expressions.expression();
    }
}
