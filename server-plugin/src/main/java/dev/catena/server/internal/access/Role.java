package dev.catena.server.internal.access;

/** What a user may do, in every graph of the server. */
public enum Role {
    READ_ONLY("read-only"),
    READ_WRITE("read-write"),
    /** May also create and drop graphs. */
    ADMIN("admin");
    private final String word;

    Role(String word) {
        this.word = word;
    }
    /** As the file of users has it. */
    @Override
    public String toString() {
        return word;
    }
}
