package dev.catena.engine.internal.run;

import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.Kind;
import java.util.Iterator;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A language's rules for values, where languages disagree. Any thread may call it. */
public interface Dialect {
    /** The language's value for a stored one, or for {@link ColumnReader#STORED_NULL}. */
    @Nullable
    Object fromStored(Object stored);

    /** The members of a value that has some, to be unwound; null for any other. It may be {@link AutoCloseable}. */
    @Nullable
    Iterator<?> members(Object value);

    /** Whether an Integer stays one, and does not become a Long. */
    boolean keepsIntegers();

    /** Whether a stored null is a value, which sorts first, while an element without the key is not sorted at all. */
    boolean storesNull();

    /** Whether a key with several values meets a condition if any of them does, and is not one list. */
    boolean testsEachOfSeveral();

    /** Whether a test of order is null, and not false, for values of two kinds. */
    boolean ordersOnlyWithinAKind();

    /** Whether values of two kinds have a least and a greatest, where otherwise asking for one is an error. */
    boolean hasExtremesAcrossKinds();

    /** Whether small numbers that are the same double are one value, in sorts and in groups. */
    boolean takesNumbersAsDoubles();

    /** The order of sorts. Whole numbers are in their usual order, and null is last. */
    int compare(@Nullable Object left, @Nullable Object right);

    /** An object that equals the keys of just the values that are the same for grouping. Text is its own key. */
    Object key(Object value);

    /** A hash that is the same for values that are equal, as a condition has it. */
    int equalityHash(Object value);

    /** A bound for an index, whose keys are doubles and UTF-16, below every key of a value that is at least this one. */
    Object lowerBound(Object value);

    Object upperBound(Object value);

    /** Whether the keys of the values that equal this one fill the range between its bounds. */
    boolean equalsARange(@Nullable Object value);

    /** The one other key under which an equal value may lie, if there is one. */
    @Nullable
    Object twinKey(@Nullable Object value);

    /** Throws unless a value that a pattern is given is an element of this kind, be it gone or another graph's. */
    void checkElement(Kind kind, Object value);

    /** The statement that makes an index, in this language; null to leave it to the {@link Host}. */
    default @Nullable String indexCreation(Kind kind, @Nullable String owner, String key, boolean perVertex) {
        return null;
    }

    HeapSize.Layout layout();

    /** A cap on what one run holds, besides the pool's. */
    long memoryBytes();

    RuntimeException overMemoryCap(String activity);

    /** Runs work in the calling thread, and tells a consumer the bytes that the language's functions are about to build. */
    void announcingTo(LongConsumer bytes, Runnable work);
}
