package dev.catena.server.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;
import org.jspecify.annotations.Nullable;

/**
 * Scripts written for Groovy have variables in places where the grammar wants a literal, as in {@code values(key)}.
 * This swaps their tokens for those of their values. Each value is split into tokens alone, so it stays one value.
 */
record BoundLiterals(Map<String, Object> parameters) {
    /** A request may use a large value many times. */
    private static final int MAX_CHARS = 1_000_000;

    List<Token> put(List<Token> script) {
        List<Token> tokens = new ArrayList<>();
        long room = MAX_CHARS;
        for (int index = 0; index < script.size(); index++) {
            Token token = script.get(index);
            String literal =
                    room > 0 && isBoundVariable(script, index) ? literal(parameters.get(token.getText())) : null;
            if (literal == null) {
                tokens.add(token);
                continue;
            }
            room -= literal.length();
            for (Token part : ParsedScript.tokensOf(literal)) {
                CommonToken placed = new CommonToken(part);
                placed.setLine(token.getLine());
                placed.setCharPositionInLine(token.getCharPositionInLine());
                tokens.add(placed);
            }
        }
        return tokens;
    }

    /** A name before a colon is a map's key. */
    private boolean isBoundVariable(List<Token> script, int index) {
        return script.get(index).getType() == GremlinLexer.Identifier
                && parameters.containsKey(script.get(index).getText())
                && (index + 1 == script.size() || script.get(index + 1).getType() != GremlinLexer.COLON);
    }

    /** Null for a value that has none here, whose variable stays. */
    private static @Nullable String literal(@Nullable Object value) {
        if (value == null || value instanceof Boolean || value instanceof Integer) {
            return String.valueOf(value);
        } else if (value instanceof Long) {
            return value + "L";
        } else if (value instanceof Double real) {
            return Double.isFinite(real) ? real + "D" : real.toString();
        } else if (value instanceof String text) {
            return '"' + StringEscapeUtils.escapeJava(text) + '"';
        }
        StringJoiner items = new StringJoiner(",", "[", "]");
        if (value instanceof List<?> list) {
            return list.stream().allMatch(item -> add(items, "", item)) ? items.toString() : null;
        } else if (value instanceof Map<?, ?> map) {
            boolean plain = map.entrySet().stream()
                    .allMatch(entry ->
                            entry.getKey() instanceof String key && add(items, literal(key) + ":", entry.getValue()));
            return plain ? items.setEmptyValue("[:]").toString() : null;
        }
        return null;
    }

    private static boolean add(StringJoiner items, String prefix, @Nullable Object value) {
        String literal = literal(value);
        items.add(prefix + literal);
        return literal != null;
    }
}
