package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.PathPattern;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses runs of clauses, and itself the ones that read and project. */
final class ClauseParser {
    private static final List<String> FIRST_WORDS =
            List.of("MATCH OPTIONAL CALL WITH RETURN UNWIND LOAD FINISH CREATE INSERT MERGE FOREACH SHOW DROP TERMINATE"
                    .split(" "));

    private static final List<String> AFTER_VALUE = List.of(
            "AS AND OR XOR IN IS STARTS ENDS CONTAINS ORDER SKIP OFFSET LIMIT WHERE UNION SET REMOVE DELETE DETACH NODETACH USE"
                    .split(" "));

    private final Parser parser;
    private final Tokens tokens;
    private final UpdateParser updates;
    private final CallParser calls;

    ClauseParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
        this.updates = new UpdateParser(parser, tokens);
        this.calls = new CallParser(parser, tokens);
    }

    /** Whether a statement can begin with a word. */
    static boolean startsWithWord(Token word) {
        return FIRST_WORDS.stream().anyMatch(word::is);
    }

    /** One clause or more. */
    List<Clause> clauses() {
        List<Clause> clauses = new ArrayList<>();
        parser.preamble.use();
        for (Clause clause = clause(); clause != null; clause = clause()) {
            clauses.add(clause);
            if (clauses.size() == 1 && clause instanceof Clause.Projection importing && !importing.returns()) {
                parser.preamble.use();
            }
        }
        if (clauses.isEmpty()) {
            throw tokens.unexpected();
        }
        return clauses;
    }

    private @Nullable Clause clause() {
        int start = tokens.start();
        boolean optional = tokens.acceptQuietly("OPTIONAL");
        if (tokens.accept("MATCH")) {
            return match(start, optional);
        } else if (tokens.accept("CALL")) {
            return calls.call(start, optional);
        } else if (optional) {
            throw tokens.unexpected();
        } else if (tokens.accept("WITH")) {
            return projection(start, false);
        } else if (tokens.accept("RETURN")) {
            return projection(start, true);
        } else if (tokens.accept("UNWIND")) {
            Expr list = parser.expressions.expression();
            tokens.expect("AS");
            Expr.Variable variable = tokens.variable();
            return new Clause.Unwind(tokens.spanFrom(start), list, variable);
        } else if (tokens.accept("LOAD", "CSV")) {
            return loadCsv(start);
        } else if (tokens.acceptQuietly("FINISH")) {
            return new Clause.Finish(tokens.spanFrom(start));
        } else if (tokens.at("ORDER", "BY") || tokens.at("SKIP") || tokens.at("OFFSET") || tokens.at("LIMIT")) {
            return modifiers(start, false, false, true, List.of());
        }
        return updates.clause(start);
    }

    /** What follows the word MATCH. */
    Clause.Match match(int start, boolean optional) {
        List<PathPattern> paths = tokens.commaSeparated(parser.patterns::path);
        while (tokens.acceptQuietly("USING")) {
            skipHint();
        }
        Expr where = where();
        return new Clause.Match(tokens.spanFrom(start), optional, paths, where);
    }

    @Nullable
    Expr where() {
        return tokens.accept("WHERE") ? parser.expressions.expression() : null;
    }

    /** Hints never change an answer, and the planner takes none. */
    private void skipHint() {
        if (tokens.accept("JOIN", "ON")) {
            tokens.commaSeparated(tokens::variable);
            return;
        }
        boolean index = !tokens.accept("SCAN");
        if (index) {
            if (tokens.peek(1).is("INDEX")) {
                tokens.next();
            }
            tokens.expect("INDEX");
            tokens.acceptQuietly("SEEK");
        }
        tokens.variable();
        tokens.expect(":");
        tokens.name("a label");
        if (index) {
            tokens.expect("(");
            tokens.listUntil(")", () -> tokens.name("a property key"));
        }
    }

    private Clause loadCsv(int start) {
        boolean headers = tokens.accept("WITH", "HEADERS");
        tokens.expect("FROM");
        Expr location = parser.expressions.expression();
        tokens.expect("AS");
        Expr.Variable variable = tokens.variable();
        char separator = ',';
        if (tokens.accept("FIELDTERMINATOR")) {
            String text = tokens.peek().text();
            if (tokens.peek().kind() != Token.Kind.STRING || text.length() != 1 || "\"\r\n".contains(text)) {
                throw tokens.unexpected("a string of one character, other than a quote or a line break");
            }
            separator = tokens.next().text().charAt(0);
        }
        return new Clause.LoadCsv(tokens.spanFrom(start), headers, location, variable, separator);
    }

    /** Takes DISTINCT, or else its opposite ALL, unless that is a variable or a function there. */
    boolean distinct() {
        if (tokens.at("ALL") && startsValue(tokens.peek(1))) {
            tokens.next();
            return false;
        }
        return tokens.acceptQuietly("DISTINCT");
    }

    private boolean startsValue(Token afterAll) {
        return switch (afterAll.kind()) {
            case WORD -> !startsWithWord(afterAll) && AFTER_VALUE.stream().noneMatch(afterAll::is);
            case SYMBOL ->
                afterAll.is("(")
                        ? !tokens.peek(3).is("IN")
                        : afterAll.is("*")
                                && (tokens.peek(2).kind() == Token.Kind.END
                                        || tokens.peek(2).is(",")
                                        || startsWithWord(tokens.peek(2)));
            case END -> false;
            default -> true;
        };
    }

    Clause.Projection projection(int start, boolean returns) {
        boolean distinct = distinct();
        boolean star = tokens.accept("*");
        List<Clause.Item> items = !star || tokens.accept(",") ? tokens.commaSeparated(this::item) : List.of();
        return modifiers(start, returns, distinct, star, items);
    }

    Clause.Projection modifiers(int start, boolean returns, boolean distinct, boolean star, List<Clause.Item> items) {
        List<Clause.SortKey> order = tokens.accept("ORDER", "BY") ? tokens.commaSeparated(this::sortKey) : List.of();
        Expr skip = tokens.accept("SKIP") || tokens.acceptQuietly("OFFSET") ? parser.expressions.expression() : null;
        Expr limit = tokens.accept("LIMIT") ? parser.expressions.expression() : null;
        Expr where = returns ? null : where();
        return new Clause.Projection(tokens.spanFrom(start), returns, distinct, star, items, order, skip, limit, where);
    }

    private Clause.Item item() {
        int start = tokens.start();
        Expr value = parser.expressions.expression();
        String text = tokens.spanFrom(start).text();
        if (tokens.accept("AS")) {
            return new Clause.Item(value, tokens.variable().name(), true);
        } else if (value instanceof Expr.MapProjection map && map.subject() instanceof Expr.Variable subject) {
            return new Clause.Item(value, subject.name(), true);
        }
        return new Clause.Item(value, value instanceof Expr.Variable variable ? variable.name() : text, false);
    }

    private Clause.SortKey sortKey() {
        Expr value = parser.expressions.expression();
        boolean descending = tokens.accept("DESC") || tokens.acceptQuietly("DESCENDING");
        if (!descending && !tokens.accept("ASC")) {
            tokens.acceptQuietly("ASCENDING");
        }
        return new Clause.SortKey(value, descending);
    }
}
