package dev.catena.cypher.internal.syntax;

import dev.catena.cypher.CypherException;
import org.jspecify.annotations.Nullable;

/** Where a part of the tree stands in its statement. All spans are equal, so that trees compare by structure. */
public record Span(String source, int start, int end) {
    private static final int MAX_BRIEF_CHARACTERS = 120;

    public String text() {
        return source.substring(start, end);
    }

    /** The text on one line, and cut short, for plans. */
    public String brief() {
        int cut = Math.min(end, start + MAX_BRIEF_CHARACTERS);
        return source.substring(start, cut).replaceAll("\\s+", " ") + (cut < end ? "..." : "");
    }

    /** @param detail the name that the openCypher TCK has for the fault */
    public CypherException error(String detail, String message) {
        return error(CypherException.Type.SYNTAX_ERROR, detail, message);
    }

    public CypherException error(CypherException.Type type, String detail, String message) {
        return locate(new CypherException(type, CypherException.Phase.COMPILE_TIME, detail, message));
    }

    public CypherException unexpected(String message) {
        return error("UnexpectedSyntax", message);
    }

    public CypherException unsupported(String message) {
        return error("Unsupported", message);
    }

    /** The failure with this place, unless it has a nearer one. */
    public CypherException locate(CypherException failure) {
        return Places.at(failure, source, start);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Span;
    }

    @Override
    public int hashCode() {
        return 0;
    }

    @Override
    public String toString() {
        return start + ".." + end;
    }
}
