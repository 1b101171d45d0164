package dev.catena.server.internal.language;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;

/**
 * The grammar's own words that a script has where a value could stand, such as {@code from} in {@code has('k', from)}.
 * The grammar never takes one for a variable, and {@code has(id, id)} shows that nobody else can tell which is meant.
 */
public final class BareWords {
    private static final Set<Integer> AFTER_A_VALUE =
            Set.of(GremlinLexer.COMMA, GremlinLexer.RPAREN, GremlinLexer.RBRACK, GremlinLexer.RBRACE);

    private final Map<String, Token> firstUses = new LinkedHashMap<>();

    public BareWords(List<Token> script) {
        for (int index = 1; index + 1 < script.size(); index++) {
            Token token = script.get(index);
            if (token.getType() != GremlinLexer.Identifier
                    && Character.isJavaIdentifierStart(token.getText().charAt(0))
                    && script.get(index - 1).getType() != GremlinLexer.DOT
                    && AFTER_A_VALUE.contains(script.get(index + 1).getType())) {
                firstUses.putIfAbsent(token.getText(), token);
            }
        }
    }

    /** Throws at the first word that is also the name of a parameter. */
    public void refuse(Set<String> parameters, GremlinGrammar.Mistakes mistakes) {
        firstUses.forEach((word, token) -> {
            if (parameters.contains(word)) {
                throw mistakes.at(
                        token.getLine(),
                        token.getCharPositionInLine() + 1,
                        "'" + word + "' is both a parameter and a word of Gremlin. Rename the parameter, such as to "
                                + word + "Param");
            }
        });
    }
}
