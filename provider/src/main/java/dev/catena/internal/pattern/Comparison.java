package dev.catena.internal.pattern;

/** What an index may assume about a condition: no value outside this relation to the operand passes its test. */
public enum Comparison {
    EQUAL("="),
    /** The operand is a collection, and the value equals one of its members. */
    WITHIN("in"),
    LESS("<"),
    LESS_OR_EQUAL("<="),
    GREATER(">"),
    GREATER_OR_EQUAL(">="),
    STARTS_WITH("starts with"),
    /** The key is there; nothing more is known. */
    OTHER("is");

    private final String symbol;

    Comparison(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }
}
