package dev.catena.server.internal.language;

import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Statement.Effect;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser;

/** A Gremlin script that was parsed with TinkerPop's grammar and has passed the {@link Rules}. It never changes. */
record ParsedScript(List<GremlinParser.QueryContext> statements, Effect effect, BareWords words) {
    private static final Set<Integer> OPENING = Set.of(GremlinLexer.LPAREN, GremlinLexer.LBRACK, GremlinLexer.LBRACE);
    private static final Set<Integer> CLOSING = Set.of(GremlinLexer.RPAREN, GremlinLexer.RBRACK, GremlinLexer.RBRACE);

    private static final GremlinGrammar GRAMMAR = new GremlinGrammar(ParsedScript::mistake);

    static Problem mistake(int line, int column, String problem) {
        String message = "Invalid Gremlin at line " + line + ", column " + column + ": " + problem;
        return new Problem(ProblemKind.QUERY, message, null, line, column);
    }

    static List<Token> tokensOf(String text) {
        return GRAMMAR.tokensOf(text);
    }

    static ParsedScript of(List<Token> tokens, BareWords words, Rules rules) {
        Effect effect = checkTokens(tokens, rules);
        GremlinParser.QueryListContext tree = GRAMMAR.parse(tokens);
        checkOptions(tree);
        List<GremlinParser.QueryContext> statements = List.copyOf(tree.query());
        GremlinParser.TransactionPartContext ending = statements.get(0).transactionPart();
        if (statements.size() == 1 && ending != null && ending.K_BEGIN() == null) {
            return new ParsedScript(List.of(), ending.K_COMMIT() != null ? Effect.COMMITS : Effect.ROLLS_BACK, words);
        }
        return new ParsedScript(statements, effect, words);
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
}
