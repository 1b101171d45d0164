package dev.catena.server.internal.language;

import dev.catena.internal.settings.Spelling;
import dev.catena.server.internal.run.Statement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.jspecify.annotations.Nullable;

/** Drives TinkerPop's parser, whose own entry point drops the place of a mistake. It stops at the first one. */
public final class GremlinGrammar extends BaseErrorListener {
    private static final int MAX_SHOWN_CHARS = 40;
    private static final String NO_GROOVY = ". A script is one or more traversals from g; Groovy is switched off";

    /** Makes the exception to throw. Lines and columns count from 1. */
    public interface Mistakes {
        RuntimeException at(int line, int column, String problem);
    }

    private final Mistakes mistakes;

    public GremlinGrammar(Mistakes mistakes) {
        this.mistakes = mistakes;
    }

    public List<Token> tokensOf(String text) {
        GremlinLexer lexer = new GremlinLexer(CharStreams.fromString(text));
        lexer.removeErrorListeners();
        lexer.addErrorListener(this);
        return List.copyOf(lexer.getAllTokens());
    }

    public GremlinParser.QueryListContext parse(List<Token> tokens) {
        try {
            return parse(tokens, PredictionMode.SLL);
        } catch (RuntimeException perhapsTooHardForTheQuickMode) {
            return parse(tokens, PredictionMode.LL);
        }
    }

    private GremlinParser.QueryListContext parse(List<Token> tokens, PredictionMode mode) {
        GremlinParser parser = new GremlinParser(new CommonTokenStream(new ListTokenSource(tokens)));
        parser.getInterpreter().setPredictionMode(mode);
        parser.removeErrorListeners();
        parser.addErrorListener(this);
        return parser.queryList();
    }

    @Override
    public void syntaxError(
            Recognizer<?, ?> recognizer,
            @Nullable Object symbol,
            int line,
            int offset,
            String message,
            @Nullable RecognitionException cause) {
        String problem = "an unclosed quote or a stray character";
        if (symbol instanceof Token token) {
            String text = token.getText();
            problem = token.getType() == Token.EOF
                    ? "the query ends too early"
                    : "unexpected '" + text.substring(0, Math.min(text.length(), MAX_SHOWN_CHARS)) + "'";
        }
        throw mistakes.at(line, offset + 1, problem + hint(recognizer, symbol));
    }

    /** An unknown word after a dot is a misspelt step. What else the grammar has no place for is mostly Groovy. */
    private static String hint(Recognizer<?, ?> recognizer, @Nullable Object symbol) {
        if (!(symbol instanceof Token token && recognizer instanceof GremlinParser parser)) {
            boolean isOperator =
                    recognizer instanceof GremlinLexer lexer && !lexer.getText().matches("(?s)['\"].*");
            return isOperator ? NO_GROOVY : "";
        }
        int index = token.getTokenIndex();
        boolean afterDot = index > 0 && parser.getTokenStream().get(index - 1).getType() == GremlinLexer.DOT;
        String text = token.getText();
        if (afterDot && token.getType() == GremlinLexer.Identifier) {
            List<String> steps = Stream.<Class<?>>of(GraphTraversal.class, GraphTraversalSource.class, Traversal.class)
                    .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                    .filter(method -> Modifier.isPublic(method.getModifiers()))
                    .map(Method::getName)
                    .sorted()
                    .toList();
            return steps.contains(text)
                    ? NO_GROOVY
                    : ", which is no step. Did you mean " + Spelling.nearest(text, steps) + "?";
        }
        boolean startsStatement =
                index == 0 || parser.getTokenStream().get(index - 1).getType() == GremlinLexer.SEMI;
        return startsStatement || token.getType() == GremlinLexer.LBRACE ? NO_GROOVY : "";
    }

    /** The most that the steps named in a script may do. */
    public static Statement.Effect effectOf(List<Token> tokens) {
        Statement.Effect effect = Statement.Effect.READS;
        String previous = "";
        for (Token token : tokens) {
            if (token.getType() == GremlinLexer.LPAREN) {
                effect = Rules.stronger(effect, Rules.effectOf(previous));
            }
            previous = token.getChannel() == Token.DEFAULT_CHANNEL ? token.getText() : previous;
        }
        return effect;
    }
}
