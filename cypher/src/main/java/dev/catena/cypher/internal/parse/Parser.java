package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.DatabaseCommand;
import dev.catena.cypher.internal.syntax.Query;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.cypher.internal.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses one statement. It holds the parsers of the parts, which call each other through it. */
public final class Parser {
    /** The longest statement, in characters. */
    public static final int MAX_LENGTH = 16 << 20;

    /** A query inside another takes more stack than a bracket does, so it counts as this many levels. */
    static final int SUBQUERY_LEVELS = 5;

    final Tokens tokens;
    final ExpressionParser expressions;
    final PatternParser patterns;
    final ClauseParser clauses;
    final PreambleParser preamble;
    final LabelParser labels;

    private Parser(String text, Map<String, List<String>> names) {
        tokens = new Tokens(text, Integer.MAX_VALUE);
        preamble = new PreambleParser(tokens);
        labels = new LabelParser(this, tokens, names);
        expressions = new ExpressionParser(this, tokens);
        patterns = new PatternParser(this, tokens);
        clauses = new ClauseParser(this, tokens);
    }

    public static Statement parse(String text) {
        return parse(text, Map.of());
    }

    /** @param names the labels or types in some parameters, to put in the place of {@code $($parameter)} */
    public static Statement parse(String text, Map<String, List<String>> names) {
        if (text.length() > MAX_LENGTH) {
            throw new Span(text, 0, 1)
                    .error(
                            "LimitExceeded",
                            "The query has %d characters, and the limit is %d; pass data as parameters"
                                    .formatted(text.length(), MAX_LENGTH));
        }
        return new Parser(text, names).statement();
    }

    /** The graph that a statement's leading USE names. Null if it has none, or a mistake comes first. */
    public static @Nullable String graphNamedBy(String text) {
        return PreambleParser.graphNamedBy(text);
    }

    private Statement statement() {
        Statement.Mode mode = preamble.options();
        preamble.use();
        int start = tokens.start();
        DatabaseCommand database = new DatabaseParser(this, tokens).command();
        if (database != null) {
            end();
            return new Statement(
                    mode, Query.of(tokens.spanFrom(start), List.of()), true, List.of(), List.of(), database);
        }
        List<Clause> listing = new ListingParser(this, tokens).command();
        List<Clause> command = listing.isEmpty() ? new SchemaParser(this, tokens).command() : listing;
        Query query = command.isEmpty() ? query() : Query.of(tokens.spanFrom(start), command);
        end();
        return new Statement(mode, query, !command.isEmpty(), preamble.graphs(), labels.parameters(), null);
    }

    private void end() {
        boolean ended = tokens.acceptQuietly(";");
        if (tokens.peek().kind() != Token.Kind.END) {
            throw ended
                    ? tokens.here().unexpected("Expected one statement, but another starts here")
                    : tokens.unexpected("the end of the query");
        }
    }

    /** A query and the closing brace after it. */
    Query subquery() {
        Query query = tokens.nested(SUBQUERY_LEVELS, this::query);
        tokens.expect("}");
        return query;
    }

    private Query query() {
        int start = tokens.start();
        List<List<Clause>> parts = new ArrayList<>();
        parts.add(clauses.clauses());
        boolean distinct = false;
        while (tokens.at("UNION")) {
            Span union = tokens.here();
            tokens.next();
            boolean all = tokens.accept("ALL");
            if (!all) {
                tokens.acceptQuietly("DISTINCT");
            }
            if (parts.size() > 1 && all == distinct) {
                throw union.error("InvalidClauseComposition", "UNION and UNION ALL cannot be mixed in one query");
            }
            distinct = !all;
            parts.add(clauses.clauses());
        }
        return new Query(tokens.spanFrom(start), parts, distinct);
    }
}
