package dev.catena.storage.internal.tx;

import dev.catena.storage.TransactionClosedException;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.apply.Changes;
import dev.catena.storage.internal.graph.Elements;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.record.BlockReader;
import dev.catena.storage.internal.value.ValueCodec;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Stored elements as a transaction sees them, with its own writes on top. */
final class OverlaidElements implements Elements {
    private record ListedKey(long vertex, int key, ValueList list) {}

    final StoredGraph stored;

    /** Null until the first write, so that reading pays nothing for it. */
    @Nullable
    Pending pending;

    boolean closed;

    /** The key whose values were last looked at one by one, until it is written. */
    private @Nullable ListedKey lastListed;

    OverlaidElements(StoredGraph stored) {
        this.stored = stored;
    }

    void checkOpen() {
        if (closed) {
            throw new TransactionClosedException("The transaction has ended, so nothing more can be read through it."
                    + " Finish iterating before a commit or a rollback, or collect the results first");
        }
    }

    @Override
    public boolean exists(Kind kind, long ref) {
        checkOpen();
        Pending own = pending;
        if (own == null) {
            return stored.exists(kind, ref);
        }
        Change change = own.writes.table(kind).get(ref);
        if (change != null && (change.created || !change.live())) {
            return change.live();
        }
        return stored.exists(kind, ref) && !(kind == Kind.EDGE && endIsRemovedHub(own.writes, ref));
    }

    private boolean endIsRemovedHub(WriteSet writes, long edge) {
        return !writes.removedHubs.isEmpty()
                && writes.hidesEdge(edge, stored.end(edge, Side.OUT), stored.end(edge, Side.IN));
    }

    /** Whether an element that a cursor had in store has gone since. It reads a record only if it must. */
    boolean removedByNow(Kind kind, long ref) {
        Pending own = pending;
        return own != null
                && (kind == Kind.EDGE && !own.writes.removedHubs.isEmpty()
                        ? !exists(kind, ref)
                        : own.writes.table(kind).isRemoved(ref));
    }

    /** The transaction's change to an element, if it has one. Throws if the transaction removed the element. */
    @Nullable
    Change liveChange(Kind kind, long ref) {
        checkOpen();
        Pending own = pending;
        if (own == null) {
            return null;
        }
        Change change = own.writes.table(kind).get(ref);
        boolean created = change != null && change.created;
        if ((change != null && !change.live()) || (kind == Kind.EDGE && !created && endIsRemovedHub(own.writes, ref))) {
            throw StoredGraph.removed(kind);
        }
        stored.pages.countRecords(created ? 1 : 0);
        return change;
    }

    /** Whether the transaction created this element, which must exist. */
    boolean isNew(Kind kind, long ref) {
        Change change = liveChange(kind, ref);
        return change != null && change.created;
    }

    int[] labels(long vertex) {
        Change change = liveChange(Kind.VERTEX, vertex);
        int own = change == null ? Changes.SAME_LABELS : change.labelSet;
        return stored.names
                .labelSets()
                .labels(own != Changes.SAME_LABELS ? own : stored.vertex(vertex).labelSet());
    }

    int type(long edge) {
        Change change = liveChange(Kind.EDGE, edge);
        return change != null ? change.type : stored.edge(edge).type();
    }

    @Override
    public int[] owners(Kind kind, long ref) {
        return kind == Kind.VERTEX ? labels(ref) : new int[] {type(ref)};
    }

    @Override
    public long end(long edge, Side side) {
        Change change = liveChange(Kind.EDGE, edge);
        if (change == null) {
            return stored.end(edge, side);
        }
        return side == Side.OUT ? change.source : change.target;
    }

    @Override
    public int[] keys(Kind kind, long ref) {
        Change change = liveChange(kind, ref);
        if (change == null) {
            return stored.keys(kind, ref);
        }
        if (change.wide != null) {
            return change.wide.keys(change.created ? new int[0] : stored.keys(kind, ref));
        }
        IntArrayList keys = change.created ? new IntArrayList() : IntArrayList.wrap(stored.keys(kind, ref));
        for (BlockReader patch = new BlockReader().reset(change.narrow); patch.next(); ) {
            if (patch.removes()) {
                keys.rem(patch.key());
            } else if (patch.key() != BlockReader.ID_KEY && !keys.contains(patch.key())) {
                keys.add(patch.key());
            }
        }
        return keys.toIntArray();
    }

    @Override
    public @Nullable ByteReader payload(Kind kind, long ref, int key) {
        return payload(kind, ref, key, Integer.MAX_VALUE);
    }

    @Override
    public @Nullable ByteReader payloadHead(Kind kind, long ref, int key) {
        return payload(kind, ref, key, 1);
    }

    private @Nullable ByteReader payload(Kind kind, long ref, int key, int mostValues) {
        Change change = liveChange(kind, ref);
        if (change == null) {
            return stored.payload(kind, ref, key);
        } else if (change.wide != null && change.wide.has(key)) {
            return change.wide.payload(key, mostValues);
        }
        BlockReader patch = new BlockReader().reset(change.narrow);
        if (patch.find(key)) {
            return patch.removes() ? null : patch.payload(new ByteReader(), stored.blobs);
        }
        return change.created ? null : stored.payload(kind, ref, key);
    }

    /** A vertex key's values. Only {@link ElementWriter} may change the list. */
    ValueList valueList(long vertex, int key, ValueCodec codec) {
        Change change = liveChange(Kind.VERTEX, vertex);
        ValueList edited = change == null || change.wide == null ? null : change.wide.list(key);
        if (edited != null) {
            return edited;
        } else if (lastListed == null || lastListed.vertex() != vertex || lastListed.key() != key) {
            lastListed = new ListedKey(vertex, key, new ValueList(payload(Kind.VERTEX, vertex, key), codec));
        }
        return lastListed.list();
    }

    /** To be called before a vertex key's values change. */
    void forgetList(long vertex, int key) {
        if (lastListed != null && lastListed.vertex() == vertex && lastListed.key() == key) {
            lastListed = null;
        }
    }
}
