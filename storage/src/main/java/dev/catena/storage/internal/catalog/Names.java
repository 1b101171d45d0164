package dev.catena.storage.internal.catalog;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** All of a store's interned names. They are stored in the order label sets, labels, types, keys. */
public final class Names {
    private final TextNames labels = new TextNames("vertex labels", 1_000_000);
    private final TextNames types = new TextNames("edge labels", 65_535);
    private final TextNames keys = new TextNames("property keys", 1_000_000);
    private final LabelSets labelSets = new LabelSets();

    // Sets go first: any label in a set that was written is then sure to be written too.
    private final List<Interner<?>> tables = List.of(labelSets, labels, types, keys);

    public NameTable labels() {
        return labels;
    }

    public NameTable types() {
        return types;
    }

    public NameTable keys() {
        return keys;
    }

    public NameTable owners(Kind kind) {
        return kind == Kind.VERTEX ? labels : types;
    }

    public LabelSets labelSets() {
        return labelSets;
    }

    /** The size of each table, to pass to {@link #writeSince}. */
    public int[] mark() {
        return tables.stream().mapToInt(Interner::size).toArray();
    }

    /** Sends each new name to an authority, with its table's number, in place of adding it. */
    public void deferTo(ObjIntConsumer<byte[]> authority) {
        IntStream.range(0, tables.size())
                .forEach(table -> tables.get(table).deferTo(entry -> authority.accept(entry, table)));
    }

    /** Adds a name that the authority has put in order. */
    public void accept(int table, byte[] entry) {
        tables.get(table).accept(entry);
    }

    public void writeAll(ByteWriter out) {
        writeSince(out, new int[tables.size()]);
    }

    /** Writes what was added after a mark, and returns the new mark. */
    public int[] writeSince(ByteWriter out, int[] mark) {
        int[] next = new int[mark.length];
        for (int i = 0; i < mark.length; i++) {
            next[i] = tables.get(i).write(out, mark[i]);
        }
        return next;
    }

    public void read(ByteReader in) {
        tables.forEach(table -> table.read(in));
    }
}
