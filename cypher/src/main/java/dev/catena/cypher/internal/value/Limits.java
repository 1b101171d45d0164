package dev.catena.cypher.internal.value;

import dev.catena.cypher.CypherException;
import dev.catena.engine.internal.memory.HeapSize;
import java.util.function.LongConsumer;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.jspecify.annotations.Nullable;

/** The bounds that keep one expression from filling the heap or the stack, or from outlasting a time-out. */
public final class Limits {
    public static final int MAX_LIST_MEMBERS = 1 << 24;
    public static final int MAX_STRING_CHARACTERS = 1 << 26;
    public static final int MAX_NESTING = 500;

    /** A place in a list, and a number or a short text that may be made for it. */
    private static final int MEMBER_BYTES = HeapSize.SLOT_BYTES + HeapSize.NUMBER_BYTES;

    private static final ThreadLocal<@Nullable LongConsumer> BUDGET = new ThreadLocal<>();

    private Limits() {}

    /** Charges what this thread builds to a budget, or to none, and returns the one that was in force. */
    public static @Nullable LongConsumer chargeTo(@Nullable LongConsumer budget) {
        LongConsumer before = BUDGET.get();
        BUDGET.set(budget);
        return before;
    }

    /** Announces bytes that are about to be allocated. */
    public static void expect(long bytes) {
        LongConsumer budget = BUDGET.get();
        if (budget != null) {
            budget.accept(bytes);
        }
    }

    /** Returns the size of a list that is about to be built. */
    public static int listSize(long members) {
        return listSize(members, MEMBER_BYTES * members);
    }

    /** As the other, where the list is known to take so many bytes more than are announced already. */
    public static int listSize(long members, long bytes) {
        if (members > MAX_LIST_MEMBERS) {
            throw tooLarge("A list of " + members + " members is past the limit of " + MAX_LIST_MEMBERS);
        }
        expect(bytes);
        return (int) members;
    }

    public static void stringLength(long characters) {
        if (characters > MAX_STRING_CHARACTERS) {
            throw tooLarge("A string of " + characters + " characters is past the limit of " + MAX_STRING_CHARACTERS);
        }
        expect(2 * characters);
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
