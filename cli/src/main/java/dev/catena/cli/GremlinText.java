package dev.catena.cli;

import dev.catena.cypher.internal.Script;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser;
import org.apache.tinkerpop.gremlin.language.grammar.VariableResolver;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.jspecify.annotations.Nullable;

/**
 * Gremlin as text, read by TinkerPop's grammar and never by Groovy. It drives the parser itself because TinkerPop's
 * entry point drops the place of a mistake, and runs only the last of several traversals.
 */
final class GremlinText {
    private static final Pattern START = Pattern.compile("\\s*g\\s*\\.");

    private GremlinText() {}

    static boolean isGremlin(String text) {
        return START.matcher(text).lookingAt();
    }

    /** The traversals of a statement; there are several if only line breaks part them. */
    static List<GremlinParser.QueryContext> parse(Script.Statement statement) {
        try {
            return parse(statement, PredictionMode.SLL);
        } catch (CommandException perhapsTooHardForTheQuickMode) {
            return parse(statement, PredictionMode.LL);
        }
    }

    private static List<GremlinParser.QueryContext> parse(Script.Statement statement, PredictionMode mode) {
        Mistakes mistakes = new Mistakes(statement);
        GremlinLexer lexer = new GremlinLexer(CharStreams.fromString(statement.text()));
        lexer.removeErrorListeners();
        lexer.addErrorListener(mistakes);
        GremlinParser parser = new GremlinParser(new CommonTokenStream(lexer));
        parser.removeErrorListeners();
        parser.addErrorListener(mistakes);
        parser.getInterpreter().setPredictionMode(mode);
        return parser.queryList().query();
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

    private static final class Mistakes extends BaseErrorListener {
        private static final int SHOWN_AROUND = 60;

        private final Script.Statement statement;

        Mistakes(Script.Statement statement) {
            this.statement = statement;
        }

        @Override
        public void syntaxError(
                Recognizer<?, ?> recognizer,
                @Nullable Object symbol,
                int line,
                int offset,
                String message,
                @Nullable RecognitionException cause) {
            String problem = !(symbol instanceof Token token)
                    ? "an unclosed quote or a stray character"
                    : token.getType() == Token.EOF
                            ? "the query ends too early"
                            : "unexpected '" + token.getText() + "'";
            String text = statement.text().lines().skip(line - 1L).findFirst().orElse("");
            int from = Math.min(Math.max(0, offset - SHOWN_AROUND), text.length());
            throw new CommandException(
                    Exit.QUERY,
                    "Gremlin syntax error at line " + (statement.line() + line - 1) + ", column "
                            + (offset + (line == 1 ? statement.column() : 1)) + ": " + problem + "\n  "
                            + text.substring(from, Math.min(text.length(), offset + SHOWN_AROUND)) + "\n  "
                            + " ".repeat(offset - from) + "^");
        }
    }
}
