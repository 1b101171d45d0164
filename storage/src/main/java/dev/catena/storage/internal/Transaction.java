package dev.catena.storage.internal;

import dev.catena.storage.ConstraintException;
import dev.catena.storage.DuplicateException;
import dev.catena.storage.Isolation;
import dev.catena.storage.UnknownOutcomeException;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot and a private set of writes. Nothing is locked, and nothing is shared before {@link #commit}.
 *
 * <p>While it is serializable it records what it reads, and its commit conflicts if any of that has changed. Estimates,
 * costs, density and the list of indexes are no reads: they may choose a plan, and must not decide an answer.
 *
 * <p>A write that throws changes nothing. A value of a class that cannot be stored is an {@link
 * IllegalArgumentException}; values are copied when set.
 */
public interface Transaction extends GraphView, AutoCloseable {
    /**
     * @param id null for a generated one
     * @throws DuplicateException if the id is taken
     */
    long addVertex(@Nullable Object id, int[] labels);

    /** As {@link #addVertex}. */
    long addEdge(@Nullable Object id, long source, int type, long target);

    /** Removes an element, and a vertex's edges with it. A hub takes no more memory than a leaf. Once gone, a no-op. */
    void remove(Kind kind, long ref);

    void setLabels(long vertex, int[] labels);

    /** Gives a key this one value. On a vertex the value gets a new id and no meta-properties. */
    void set(Kind kind, long ref, int key, @Nullable Object value);

    /** Replaces all of a vertex key's values; none removes the key. */
    void setValues(long vertex, int key, List<VertexValue> values);

    /** Adds a value after a vertex key's others, at a cost that does not grow with their number. */
    void addValue(long vertex, int key, VertexValue value);

    /** Replaces the value at a {@linkplain #placeOfId place}, or removes it if given null. */
    void replaceValue(long vertex, int key, int place, @Nullable VertexValue value);

    void unset(Kind kind, long ref, int key);

    long newValueId();

    /** Null removes the variable. The last commit wins. */
    void setVariable(String name, @Nullable Object value);

    /**
     * Asks for an index, which {@link #commit} builds while others read and write.
     *
     * @throws DuplicateException if there is an index with this name, or one over the same keys
     */
    void createIndex(IndexDefinition index);

    /** Drops an index at commit. False if there is none of that name. */
    boolean dropIndex(String name);

    /** {@link #indexes}, and the definitions that have no entries, as they will be after commit. */
    List<IndexDefinition> declaredIndexes();

    /** The number that it has in the store, or {@link #NONE} until it is committed. */
    long indexId(IndexDefinition index);

    Isolation isolation();

    /** @throws IllegalStateException if it is to be serializable, and has read without recording it */
    void setIsolation(Isolation level);

    /** The same graph, for reads that only choose a plan, or that something else has recorded. */
    GraphView unrecorded();

    /** Whether {@link ValueFilter}s are worth making. They are not where reads go unrecorded or have grown coarse. */
    boolean wantsFilters();

    /** Lets the record of reads grow larger before it grows coarser, as it may from the first write on. */
    void expectWrites();

    /** Whether it is serializable and expected to write, so that a short cut which reads more may cost a conflict. */
    boolean wantsNarrowReads();

    /** Records a read of one key, for a caller who has its value from elsewhere. */
    void noteValue(Kind kind, long ref, int key);

    /** Records that an element exists, for a caller who knows so from an earlier transaction on this snapshot. */
    void noteExists(Kind kind, long ref);

    /** Records a read of all elements and properties, for work that is done on {@link #fork}s or taken from a cache. */
    void noteWholeGraph();

    /** Records a read of which indexes there are. The planner's look at them is none. */
    void noteIndexes();

    /** @param loopsOnce whether batches and degrees have a loop once where both sides are read; a cursor meets it twice */
    AdjacencyReader adjacency(Side side, int[] types, boolean loopsOnce);

    /** @param key a key, or one of the constants of {@link ColumnReader} */
    ColumnReader column(Kind kind, int key);

    /** Grows with each write, so that a reader can tell whether what it has worked out still holds. */
    long writeCount();

    /** Whether it has removed this element. It reads a record only if it must. */
    boolean hasRemoved(Kind kind, long ref);

    /** Tells the refs of the elements that it adds after this call, which a running query must not meet. */
    LongPredicate addedLater(Kind kind);

    /** As {@link #fork}, but what it reads is kept for {@link #join}. */
    Transaction forkRecording();

    /** Takes over the reads of a fork that is still open and whose thread has finished, in their coarse form. */
    void join(Transaction fork);

    /** Makes the commit conflict if another one has changed this vertex or its edges since the snapshot. */
    void guard(long vertex);

    /** Makes the commit conflict if another one has made a match since the snapshot. */
    void guardAbsent(Probe probe);

    /**
     * A transaction of its own on the same snapshot, without this one's writes, for another thread to read with. What
     * it reads goes unrecorded.
     */
    Transaction fork();

    /** The number of the commit that this transaction reads. */
    long snapshotNumber();

    /** The place in the change feed from which on it has what this transaction does not see. */
    ChangeCursor changeCursor();

    /** Names who commits, for the change feed. */
    void setUser(@Nullable String name);

    boolean hasWrites();

    boolean isOpen();

    /**
     * Makes the writes durable and visible. The transaction is over afterwards, also when this throws. Whatever it
     * throws, an Error too, nothing was stored, with one exception:
     *
     * @throws UnknownOutcomeException if the writes may have been stored
     * @throws ConflictException if running the work again may succeed
     * @throws ConstraintException if the writes break a constraint whatever others do; for a unique index, a {@link DuplicateException}
     */
    void commit();

    /** Rolls back, unless the transaction is already over. */
    @Override
    void close();
}
