package dev.catena.cypher.internal.parse;

/**
 * A word, a literal or a symbol.
 *
 * @param text a name or a string without its quotes and escapes; otherwise as written
 */
record Token(Kind kind, String text, int start, int end) {
    enum Kind {
        /** A keyword or a name: Cypher reserves no words. */
        WORD,
        QUOTED_NAME,
        STRING,
        /** Anything that starts as a number does, well formed or not. */
        NUMBER,
        PARAMETER,
        SYMBOL,
        END
    }

    /** Whether it is this symbol, or this word in any case. */
    boolean is(String expected) {
        return kind == Kind.SYMBOL ? text.equals(expected) : kind == Kind.WORD && text.equalsIgnoreCase(expected);
    }

    boolean isName() {
        return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
    }
}
