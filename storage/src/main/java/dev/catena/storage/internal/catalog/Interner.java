package dev.catena.storage.internal.catalog;

import dev.catena.storage.LimitException;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Numbers things in order of first use, outside any transaction, so that first uses never conflict. Look-ups take no
 * lock. An entry is durable with the first commit after it.
 *
 * <p>Stored as a varint first token, a varint count, and the entries.
 */
abstract class Interner<T> {
    private final ConcurrentHashMap<T, Integer> tokens = new ConcurrentHashMap<>();
    private final String plural;
    private final int limit;
    private volatile Object[] entries = new Object[16];
    private volatile int size;

    private volatile @Nullable Consumer<byte[]> authority;

    Interner(String plural, int limit) {
        this.plural = plural;
        this.limit = limit;
    }

    abstract void writeEntry(ByteWriter out, T entry);

    abstract T readEntry(ByteReader in);

    final int tokenOf(T entry) {
        Integer token = tokens.get(entry);
        return token == null || token >= size ? NameTable.UNKNOWN : token;
    }

    /** From now on a new entry is sent there, to come back through {@link #accept} in an order that replicas share. */
    final void deferTo(Consumer<byte[]> source) {
        authority = source;
    }

    final void accept(byte[] encoded) {
        if (size < limit) {
            add(readEntry(new ByteReader(encoded)));
        }
    }

    /** The token of an entry that may be new. */
    final int request(T entry) {
        Consumer<byte[]> source = authority;
        if (source != null && size < limit && tokenOf(entry) == NameTable.UNKNOWN) {
            ByteWriter encoded = new ByteWriter();
            writeEntry(encoded, entry);
            source.accept(encoded.toArray());
        }
        return add(entry);
    }

    private synchronized int add(T entry) {
        // An addition that an Error cut short is finished, since the map may have its token already.
        if (size < entries.length && entries[size] != null) {
            admitNext();
        }
        int token = tokenOf(entry);
        if (token != NameTable.UNKNOWN) {
            return token;
        }
        if (size == limit) {
            throw new LimitException("A store cannot have more than " + limit + " " + plural);
        }
        token = size;
        Object[] grown = token < entries.length ? entries : Arrays.copyOf(entries, 2 * token);
        grown[token] = entry;
        entries = grown;
        admitNext();
        return token;
    }

    private void admitNext() {
        tokens.put(entry(size), size);
        size = size + 1;
    }

    @SuppressWarnings("unchecked") // Only add() fills the array.
    final T entry(int token) {
        return (T) entries[token];
    }

    public final int size() {
        return size;
    }

    /** Writes the entries from a token on, and returns the token after them. */
    final int write(ByteWriter out, int from) {
        int end = size;
        out.writeVarint(from).writeVarint(end - from);
        for (int token = from; token < end; token++) {
            writeEntry(out, entry(token));
        }
        return end;
    }

    /** Entries that are already there, as after a checkpoint, are left as they are. */
    final void read(ByteReader in) {
        int from = in.readCount();
        int end = from + in.readCount();
        for (int token = from; token < end; token++) {
            T entry = readEntry(in);
            if (add(entry) != token) {
                throw new IllegalStateException("The stored " + plural + " disagree about " + entry);
            }
        }
    }
}
