package dev.catena.server.internal.language;

import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Statement.Effect;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.tree.ParseTree;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser;
import org.jspecify.annotations.Nullable;

/** A Gremlin script that was parsed with TinkerPop's grammar and has passed the {@link Rules}. It never changes. */
record ParsedScript(List<GremlinParser.QueryContext> statements, Effect effect) {
    private static final Set<Integer> OPENING = Set.of(GremlinLexer.LPAREN, GremlinLexer.LBRACK, GremlinLexer.LBRACE);
    private static final Set<Integer> CLOSING = Set.of(GremlinLexer.RPAREN, GremlinLexer.RBRACK, GremlinLexer.RBRACE);

    static List<Token> tokensOf(String text) {
        GremlinLexer lexer = new GremlinLexer(CharStreams.fromString(text));
        lexer.removeErrorListeners();
        lexer.addErrorListener(new FirstError());
        return List.copyOf(lexer.getAllTokens());
    }

    static ParsedScript of(List<Token> words, Rules rules) {
        Effect effect = checkTokens(words, rules);
        CommonTokenStream tokens = new CommonTokenStream(new ListTokenSource(words));
        tokens.fill();
        GremlinParser.QueryListContext tree;
        try {
            tree = parse(tokens, PredictionMode.SLL);
        } catch (Problem tooHardForTheQuickMode) {
            tree = parse(tokens, PredictionMode.LL);
        }
        checkOptions(tree);
        List<GremlinParser.QueryContext> statements = List.copyOf(tree.query());
        GremlinParser.TransactionPartContext ending = statements.get(0).transactionPart();
        if (statements.size() == 1 && ending != null && ending.K_BEGIN() == null) {
            return new ParsedScript(List.of(), ending.K_COMMIT() != null ? Effect.COMMITS : Effect.ROLLS_BACK);
        }
        return new ParsedScript(statements, effect);
    }

    private static GremlinParser.QueryListContext parse(CommonTokenStream tokens, PredictionMode mode) {
        tokens.seek(0);
        GremlinParser parser = new GremlinParser(tokens);
        parser.getInterpreter().setPredictionMode(mode);
        parser.removeErrorListeners();
        parser.addErrorListener(new FirstError());
        return parser.queryList();
    }

    /** The grammar has no way to call a step but by its name before a parenthesis. */
    private static Effect checkTokens(List<Token> tokens, Rules rules) {
        Effect effect = Effect.READS;
        int depth = 0;
        Token previous = null;
        for (Token token : tokens) {
            if (token.getChannel() != Token.DEFAULT_CHANNEL) {
                continue;
            }
            depth += OPENING.contains(token.getType()) ? 1 : CLOSING.contains(token.getType()) ? -1 : 0;
            rules.checkDepth(depth);
            if (token.getType() == GremlinLexer.LPAREN && previous != null) {
                effect = Rules.stronger(effect, Rules.checkStep(previous.getText()));
            }
            previous = token;
        }
        return effect;
    }

    private static void checkOptions(ParseTree root) {
        Deque<ParseTree> unseen = new ArrayDeque<>(List.of(root));
        while (!unseen.isEmpty()) {
            ParseTree node = unseen.pop();
            if (node instanceof GremlinParser.ConfigurationContext option) {
                // Anything but a plain literal keeps its spelling here, and so names no class that is allowed.
                String value = option.genericArgument().getText().replaceFirst("^(['\"])([^'\"]*)\\1$", "$2");
                Rules.checkOption(option.getChild(0).getText(), StringEscapeUtils.unescapeJava(value));
            }
            for (int child = 0; child < node.getChildCount(); child++) {
                unseen.push(node.getChild(child));
            }
        }
    }

    private static final class FirstError extends BaseErrorListener {
        private static final int MAX_SHOWN_CHARS = 40;

        @Override
        public void syntaxError(
                Recognizer<?, ?> recognizer,
                @Nullable Object symbol,
                int line,
                int offset,
                String message,
                @Nullable RecognitionException cause) {
            String found = "an unknown character or an unclosed string";
            if (symbol instanceof Token token) {
                String text = token.getText();
                found = token.getType() == Token.EOF
                        ? "the query ends too soon"
                        : "did not expect '" + text.substring(0, Math.min(text.length(), MAX_SHOWN_CHARS)) + "'";
            }
            throw new Problem(
                    ProblemKind.QUERY,
                    "Invalid Gremlin at line " + line + ", column " + (offset + 1) + ": " + found
                            + ". A script is one or more traversals from g; Groovy is switched off",
                    null,
                    line,
                    offset + 1);
        }
    }
}
