package dev.catena.cypher.internal.syntax;

/** The operators of expressions, with how tightly each binds. */
public enum Operator {
    OR("OR", 1),
    XOR("XOR", 2),
    AND("AND", 3),
    NOT("NOT", 4),
    EQUAL("=", 5),
    NOT_EQUAL("<>", 5),
    LESS("<", 5),
    LESS_OR_EQUAL("<=", 5),
    GREATER(">", 5),
    GREATER_OR_EQUAL(">=", 5),
    IN("IN", 6),
    STARTS_WITH("STARTS WITH", 6),
    ENDS_WITH("ENDS WITH", 6),
    CONTAINS("CONTAINS", 6),
    MATCHES("=~", 6),
    IS_NULL("IS NULL", 6),
    IS_NOT_NULL("IS NOT NULL", 6),
    ADD("+", 7),
    SUBTRACT("-", 7),
    CONCATENATE("||", 7),
    MULTIPLY("*", 8),
    DIVIDE("/", 8),
    MODULO("%", 8),
    POWER("^", 9),
    NEGATE("-", 10),
    PLUS("+", 10);

    private final String symbol;
    private final int precedence;

    Operator(String symbol, int precedence) {
        this.symbol = symbol;
        this.precedence = precedence;
    }

    public String symbol() {
        return symbol;
    }

    public int precedence() {
        return precedence;
    }

    public boolean isComparison() {
        return precedence == EQUAL.precedence;
    }
}
