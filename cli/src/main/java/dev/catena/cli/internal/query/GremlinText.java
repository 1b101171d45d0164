package dev.catena.cli.internal.query;

import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cypher.internal.Script;
import dev.catena.server.internal.language.BareWords;
import dev.catena.server.internal.language.GremlinGrammar;
import dev.catena.server.internal.run.Statement.Effect;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser;
import org.apache.tinkerpop.gremlin.language.grammar.VariableResolver;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.jspecify.annotations.Nullable;

/** Gremlin as text, read by TinkerPop's grammar and never by Groovy. Each of several traversals gives its answer. */
final class GremlinText {
    private static final Pattern START = Pattern.compile("\\s*g\\s*\\.");

    private static final int SHOWN_AROUND = 60;

    private GremlinText() {}

    static boolean isGremlin(String text) {
        return START.matcher(text).lookingAt();
    }

    /** The traversals of a statement; there are several if only line breaks part them. */
    static List<GremlinParser.QueryContext> parse(Script.Statement statement, Set<String> parameters) {
        GremlinGrammar grammar = grammarFor(statement);
        List<Token> tokens = grammar.tokensOf(statement.text());
        new BareWords(tokens).refuse(parameters, (line, column, problem) -> mistake(statement, line, column, problem));
        return grammar.parse(tokens).query();
    }

    static Effect effectOf(Script.Statement statement) {
        return GremlinGrammar.effectOf(grammarFor(statement).tokensOf(statement.text()));
    }

    static Iterator<?> run(
            GremlinParser.QueryContext query, GraphTraversalSource g, Map<String, @Nullable Object> parameters) {
        VariableResolver<@Nullable Object> variables = (name, context) -> {
            if (!parameters.containsKey(name)) {
                throw new CommandException(
                        Exit.QUERY, name + " has no value. Quote it if it is text, or give --param " + name + "=VALUE");
            }
            return parameters.get(name);
        };
        Object result = new GremlinAntlrToJava(g, variables).visitQuery(query);
        if (result instanceof Iterator<?> results) {
            return results;
        } else if (result instanceof Optional<?> maybe) {
            return maybe.stream().iterator();
        }
        return result instanceof Collection<?> results
                ? results.iterator()
                : result == null ? Collections.emptyIterator() : List.of(result).iterator();
    }

    private static GremlinGrammar grammarFor(Script.Statement statement) {
        return new GremlinGrammar((line, column, problem) -> mistake(statement, line, column, problem));
    }

    private static CommandException mistake(Script.Statement statement, int line, int column, String problem) {
        String text = statement.text().lines().skip(line - 1L).findFirst().orElse("");
        int offset = column - 1;
        int from = Math.min(Math.max(0, offset - SHOWN_AROUND), text.length());
        return new CommandException(
                Exit.QUERY,
                "Gremlin syntax error at line " + (statement.line() + line - 1) + ", column "
                        + (offset + (line == 1 ? statement.column() : 1)) + ": " + problem + "\n  "
                        + text.substring(from, Math.min(text.length(), offset + SHOWN_AROUND)) + "\n  "
                        + " ".repeat(offset - from) + "^");
    }
}
