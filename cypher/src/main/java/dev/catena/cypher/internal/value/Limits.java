package dev.catena.cypher.internal.value;

import dev.catena.cypher.CypherException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;

/** The bounds that keep one expression from filling the heap or the stack, or from outlasting a time-out. */
public final class Limits {
    public static final int MAX_LIST_MEMBERS = 1 << 24;
    public static final int MAX_STRING_CHARACTERS = 1 << 26;
    public static final int MAX_NESTING = 500;

    private Limits() {}

    /** Returns the size of a list that is about to be built. */
    public static int listSize(long members) {
        if (members > MAX_LIST_MEMBERS) {
            throw tooLarge("A list of " + members + " members is past the limit of " + MAX_LIST_MEMBERS);
        }
        return (int) members;
    }

    public static void stringLength(long characters) {
        if (characters > MAX_STRING_CHARACTERS) {
            throw tooLarge("A string of " + characters + " characters is past the limit of " + MAX_STRING_CHARACTERS);
        }
    }

    /** A time-out interrupts the thread, so every loop whose length the data decides calls this. */
    public static void stopIfInterrupted() {
        if (Thread.interrupted()) {
            throw new TraversalInterruptedException();
        }
    }

    /** Returns the depth of the members of a list or a map. */
    public static int deeper(int depth) {
        if (depth >= MAX_NESTING) {
            throw tooLarge("Lists and maps are nested more than " + MAX_NESTING + " deep");
        }
        stopIfInterrupted();
        return depth + 1;
    }

    private static CypherException tooLarge(String message) {
        return Errors.of(CypherException.Type.LIMIT_EXCEEDED, "ValueTooLarge", message);
    }
}
