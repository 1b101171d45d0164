package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Expr.Subquery.Form;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.Query;
import dev.catena.cypher.internal.syntax.Span;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Parses every way to put a pattern in an expression, each into a query of its own. */
final class SubqueryParser {
    private static final String PATH = "\0path";

    private final Parser parser;
    private final Tokens tokens;

    SubqueryParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    /** EXISTS, COUNT or COLLECT. */
    Expr braced() {
        int start = tokens.start();
        int mark = tokens.variableCount();
        Form form = Form.valueOf(tokens.next().text().toUpperCase(Locale.ROOT));
        tokens.next();
        boolean barePattern = tokens.at("(") || tokens.peek(1).is("=") || parser.patterns.atShortestFunction();
        if (!barePattern) {
            Query query = parser.subquery();
            return new Expr.Subquery(tokens.spanFrom(start), form, query, tokens.variablesSince(mark));
        }
        return subquery(start, form, () -> {
            Clause match = parser.clauses.match(tokens.start(), false);
            tokens.expect("}");
            return List.of(match);
        });
    }

    Expr pattern() {
        return subquery(tokens.start(), Form.PATTERN, () -> List.of(matching(parser.patterns.path())));
    }

    /** What follows the opening bracket. */
    Expr comprehension(int start) {
        return subquery(start, Form.COMPREHENSION, () -> {
            Clause match = tokens.beforeBar(() -> parser.clauses.match(tokens.start(), false));
            tokens.expect("|");
            Expr result = parser.expressions.expression();
            tokens.expect("]");
            return List.of(match, Clause.Projection.returning(result));
        });
    }

    Expr shortestPaths() {
        boolean one = tokens.at("shortestPath");
        Expr paths = subquery(tokens.start(), Form.COMPREHENSION, () -> {
            PathPattern path = parser.patterns.path();
            Span span = path.span();
            return List.of(
                    matching(new PathPattern(
                            span, PATH, path.selection(), path.nodes(), path.links(), path.conditions())),
                    Clause.Projection.returning(new Expr.Variable(span, PATH)));
        });
        return one ? new Expr.Call(paths.span(), "head", false, List.of(paths)) : paths;
    }

    private Expr subquery(int start, Form form, Supplier<List<Clause>> clauses) {
        int mark = tokens.variableCount();
        List<Clause> parsed = tokens.nested(Parser.SUBQUERY_LEVELS, clauses);
        Span span = tokens.spanFrom(start);
        return new Expr.Subquery(span, form, Query.of(span, parsed), tokens.variablesSince(mark));
    }

    private static Clause matching(PathPattern path) {
        return new Clause.Match(path.span(), false, List.of(path), null);
    }
}
