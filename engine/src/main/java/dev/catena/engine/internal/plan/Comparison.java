package dev.catena.engine.internal.plan;

/** What the engine may assume about a test: it fails for any value outside this relation to the operand. */
public enum Comparison {
    EQUAL("="),
    NOT_EQUAL("<>"),
    /** The operand is a collection, and the value equals one of its members. */
    WITHIN("in"),
    LESS("<"),
    LESS_OR_EQUAL("<="),
    GREATER(">"),
    GREATER_OR_EQUAL(">="),
    STARTS_WITH("starts with"),
    ENDS_WITH("ends with"),
    CONTAINS("contains"),
    /** The operand is a {@code Region}, and the value a point in it. */
    INSIDE("inside"),
    /** There is a value; nothing more is known. */
    OTHER("is");

    private final String symbol;

    Comparison(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }

    /** Whether it is decided by which of two whole numbers is the greater. */
    public boolean isOrdinal() {
        return this != WITHIN && this != STARTS_WITH && this != INSIDE && this != OTHER && !isOfPiece();
    }

    /** Whether it asks for a piece of a text, which only a text index can find. */
    public boolean isOfPiece() {
        return this == ENDS_WITH || this == CONTAINS;
    }

    /** The same with its sides exchanged, which is known only for an ordinal one. */
    public Comparison mirrored() {
        return switch (this) {
            case EQUAL, NOT_EQUAL -> this;
            case LESS -> GREATER;
            case LESS_OR_EQUAL -> GREATER_OR_EQUAL;
            case GREATER -> LESS;
            case GREATER_OR_EQUAL -> LESS_OR_EQUAL;
            default -> OTHER;
        };
    }

    /** For an ordinal one, given a number that is negative, zero or positive as a comparator's is. */
    public boolean holds(int order) {
        return switch (this) {
            case EQUAL -> order == 0;
            case LESS -> order < 0;
            case LESS_OR_EQUAL -> order <= 0;
            case GREATER -> order > 0;
            case GREATER_OR_EQUAL -> order >= 0;
            default -> order != 0;
        };
    }
}
