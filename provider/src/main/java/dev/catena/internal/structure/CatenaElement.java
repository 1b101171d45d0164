package dev.catena.internal.structure;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.internal.value.KeyedValues;
import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Transaction;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/**
 * A name for a vertex or an edge, good in any transaction and any thread. It holds a handle, so it never comes to mean
 * another element, and no transaction, so keeping it keeps no snapshot. A removed element still has its id, has no
 * properties and no edges, and refuses writes.
 */
abstract class CatenaElement implements Element, KeyedValues {
    /** Stands for the snapshot of a transaction that has written, which no other read is sure to repeat. */
    static final long NO_SNAPSHOT = -1;

    private static final int FEW_KEYS = 16;

    final GraphAccess access;

    private final long handle;
    private final long ref;
    private final long seenIn;

    /** Null where the handle is the id. */
    private final @Nullable Object id;

    CatenaElement(GraphAccess access, Transaction transaction, Kind kind, long ref) {
        this.access = access;
        this.ref = ref;
        this.handle = transaction.handle(kind, ref);
        this.seenIn = snapshotOf(transaction);
        // Read now, since equals and hashCode need it even when the element is gone.
        this.id = transaction.hasSuppliedIds(kind) ? transaction.id(kind, ref) : null;
    }

    CatenaElement(GraphAccess access, FrozenElement frozen) {
        this.access = access;
        this.ref = frozen.ref();
        this.handle = frozen.handle();
        this.seenIn = frozen.seenIn();
        this.id = frozen.id();
    }

    abstract FrozenElement freeze();

    final FrozenElement freeze(@Nullable String label, @Nullable Vertex source, @Nullable Vertex target) {
        return new FrozenElement(kind() == Kind.VERTEX, handle, ref, seenIn, id, label, source, target);
    }

    static long snapshotOf(Transaction transaction) {
        return transaction.hasWrites() ? NO_SNAPSHOT : transaction.snapshotNumber();
    }

    /** Whether a transaction sees exactly what was seen in a snapshot. */
    static boolean stillSees(Transaction transaction, long snapshot) {
        return snapshot != NO_SNAPSHOT && snapshot == snapshotOf(transaction);
    }

    static ElementRemovedException gone(String noun, Object id) {
        return new ElementRemovedException(
                "The " + noun + " with the id " + id + " was removed, or is not committed and so not visible here");
    }

    abstract Kind kind();

    /** The ref in a transaction, or {@code NONE}. */
    final long ref(Transaction transaction) {
        return stillSees(transaction, seenIn) ? ref : transaction.resolve(kind(), handle);
    }

    final long requireRef(Transaction transaction) {
        long found = ref(transaction);
        if (found == NONE) {
            throw gone(kind().noun(), id());
        }
        return found;
    }

    /** Reads something of an element that exists. */
    interface Reader<R> {
        R read(Transaction transaction, long ref);
    }

    /**
     * Reads what describes the element: its label or its ends. Printing and serialising do so, and must neither open a
     * transaction nor fail on what the caller has just removed.
     *
     * @return null if no trace of the element is left
     */
    final <R> @Nullable R describe(Reader<R> reader) {
        Transaction open = access.openTransaction();
        long found = open == null ? NONE : ref(open);
        if (open != null && found != NONE) {
            return reader.read(open, found);
        }
        try (Transaction committed = open != null ? open.fork() : access.store().begin()) {
            found = ref(committed);
            return found == NONE ? null : reader.read(committed, found);
        }
    }

    /** The token of a key that is being read. */
    final int keyToken(@Nullable String key) {
        return key == null ? NameTable.UNKNOWN : access.store().keys().find(key);
    }

    /** The tokens of the keys asked for, each once; of all that the element has, if none is named. */
    final int[] keyTokens(Transaction transaction, long at, String @Nullable [] keys) {
        if (at == NONE) {
            return new int[0];
        } else if (keys != null && keys.length == 1) {
            return new int[] {keyToken(keys[0])};
        }
        if (keys == null || keys.length == 0) {
            return transaction.keys(kind(), at);
        }
        // The answer depends on the keys that were named, and not on which others there are.
        for (String key : keys) {
            transaction.noteValue(kind(), at, keyToken(key));
        }
        int[] present = transaction.unrecorded().keys(kind(), at);
        NameTable names = access.store().keys();
        Collection<String> wanted = keys.length > FEW_KEYS ? new HashSet<>(Arrays.asList(keys)) : Arrays.asList(keys);
        return Arrays.stream(present)
                .filter(key -> wanted.contains(names.name(key)))
                .toArray();
    }

    /** The key's one value, {@code ABSENT} or {@code SEVERAL}. */
    final @Nullable Object stored(@Nullable String key) {
        Transaction transaction = access.transaction();
        long at = ref(transaction);
        return at == NONE ? GraphView.ABSENT : transaction.value(kind(), at, keyToken(key));
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"}) // The caller names the type, and null is a value if so configured.
    public final <V> V value(String key) {
        Object value = stored(key);
        if (value == GraphView.ABSENT) {
            throw Property.Exceptions.propertyDoesNotExist(this, key);
        } else if (value == GraphView.SEVERAL) {
            throw Vertex.Exceptions.multiplePropertiesExistForProvidedKey(key);
        }
        return (V) value;
    }

    @Override
    public final Set<String> keys() {
        Transaction transaction = access.transaction();
        Set<String> keys = new LinkedHashSet<>();
        for (int key : keyTokens(transaction, ref(transaction), null)) {
            keys.add(access.store().keys().name(key));
        }
        return Collections.unmodifiableSet(keys);
    }

    @Override
    public final void forEachKey(BiConsumer<String, @Nullable Object> action) {
        Transaction transaction = access.transaction();
        long at = ref(transaction);
        for (int key : keyTokens(transaction, at, null)) {
            action.accept(access.store().keys().name(key), transaction.value(kind(), at, key));
        }
    }

    /** Takes note of what {@link #describe} will no longer find. */
    abstract void remember(Transaction transaction, long at);

    @Override
    public final void remove() {
        Transaction transaction = access.writing();
        long at = ref(transaction);
        if (at != NONE) {
            remember(transaction, at);
            transaction.remove(kind(), at);
        }
    }

    @Override
    public final Object id() {
        return id != null ? id : (Object) handle;
    }

    @Override
    public final Graph graph() {
        return access.graph();
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        if (id == null && other instanceof CatenaElement element && element.id == null) {
            return handle == element.handle && kind() == element.kind();
        }
        return ElementHelper.areEqual(this, other);
    }

    @Override
    public final int hashCode() {
        return id != null ? id.hashCode() : Long.hashCode(handle);
    }
}
