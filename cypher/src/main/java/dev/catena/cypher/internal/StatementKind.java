package dev.catena.cypher.internal;

/** What a statement does to the graph. That of an EXPLAIN is that of its query. */
public enum StatementKind {
    READ("r"),
    /** It writes, and has columns. */
    READ_WRITE("rw"),
    WRITE("w"),
    SCHEMA("s");

    private final String code;

    StatementKind(String code) {
        this.code = code;
    }

    /** As Bolt names it. */
    public String code() {
        return code;
    }
}
