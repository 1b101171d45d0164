package dev.catena.cypher.internal.parse;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.cypher.internal.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Parses what stands before a query: EXPLAIN or PROFILE, the options after CYPHER, and USE. */
final class PreambleParser {
    private static final List<String> FIRST_WORDS = List.of("USE", "CYPHER", "EXPLAIN", "PROFILE");
    /** Room for every option that there is, and a name. */
    private static final int MAX_TOKENS = 96;

    private final Tokens tokens;
    private final List<Statement.GraphName> graphs = new ArrayList<>(0);

    PreambleParser(Tokens tokens) {
        this.tokens = tokens;
    }

    static @Nullable String graphNamedBy(String text) {
        try {
            Token first = Lexer.tokens(text, 1).get(0);
            if (FIRST_WORDS.stream().noneMatch(first::is)) {
                return null;
            }
            PreambleParser parser = new PreambleParser(new Tokens(text, MAX_TOKENS));
            parser.options();
            parser.use();
            return parser.graphs.isEmpty() ? null : parser.graphs.get(0).name();
        } catch (CypherException reportedWhenItRuns) {
            return null;
        }
    }

    /** What each USE so far has named. */
    List<Statement.GraphName> graphs() {
        return graphs;
    }

    Statement.Mode options() {
        skipOptions();
        Statement.Mode mode = tokens.acceptQuietly("EXPLAIN")
                ? Statement.Mode.EXPLAIN
                : tokens.acceptQuietly("PROFILE") ? Statement.Mode.PROFILE : Statement.Mode.RUN;
        skipOptions();
        return mode;
    }

    /** Takes a USE, if one comes next. */
    void use() {
        if (!tokens.acceptQuietly("USE")) {
            return;
        }
        if (tokens.at("GRAPH") && tokens.peek(1).isName() && !ClauseParser.startsWithWord(tokens.peek(1))) {
            tokens.next();
        }
        boolean bracketed = tokens.acceptQuietly("(");
        int start = tokens.start();
        String name = graphName();
        Span span = tokens.spanFrom(start);
        if (tokens.at("(")) {
            throw span.unsupported("Catena has no composite databases: expected a graph's name");
        } else if (bracketed) {
            tokens.expect(")");
        }
        // Neo4j keeps what SHOW lists in a database of this name. Here every graph can answer.
        if (!name.equalsIgnoreCase("system") || !(tokens.at("SHOW") || tokens.at("TERMINATE"))) {
            graphs.add(new Statement.GraphName(span, name));
        }
    }

    String graphName() {
        StringJoiner name = new StringJoiner(".");
        do {
            name.add(tokens.name("a graph's name"));
        } while (tokens.acceptQuietly("."));
        return name.toString();
    }

    /** {@code CYPHER 5 runtime=slotted} chooses among things that Catena has one of. */
    private void skipOptions() {
        while (tokens.acceptQuietly("CYPHER")) {
            if (tokens.peek().kind() == Token.Kind.NUMBER) {
                tokens.next();
            }
            while (tokens.peek().isName() && tokens.peek(1).is("=")) {
                tokens.next();
                tokens.next();
                tokens.name("an option's value");
            }
        }
    }
}
