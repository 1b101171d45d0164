package dev.catena.internal.index;

import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Transaction;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** A graph's indexes, as the caller's transaction has them. Changes take effect when it commits. */
public final class Indexes {
    private final GraphAccess access;

    private Indexes(GraphAccess access) {
        this.access = access;
    }

    public static Indexes of(Graph graph) {
        return new Indexes(GraphAccess.of(graph));
    }

    /** The indexes as they will be after commit. Each has a name. */
    public List<IndexSpec> list() {
        access.transaction().noteIndexes();
        return declared().toList();
    }

    private Stream<IndexSpec> declared() {
        return access.transaction().declaredIndexes().stream().map(this::describe);
    }

    /** Whether the index is committed, and so in use. */
    public boolean isOnline(IndexSpec index) {
        return access.transaction().indexes().stream().map(this::describe).anyMatch(index::equals);
    }

    /** Whether it is unique, and yet holds values that an earlier release took for different. */
    public boolean holdsDuplicates(IndexSpec index) {
        return index.name() != null && access.transaction().holdsDuplicates(index.name());
    }

    public Optional<IndexSpec> named(String name) {
        return list().stream().filter(index -> name.equals(index.name())).findFirst();
    }

    /** The index that differs from this one at most in its name. */
    public Optional<IndexSpec> like(IndexSpec wanted) {
        Optional<IndexSpec> found = declared()
                .filter(index -> index.hasSameEntries(wanted) && index.unique() == wanted.unique())
                .findFirst();
        // If there is none the caller creates it, which clashes only with the creation of one like it.
        found.ifPresent(index -> access.transaction().noteIndexes());
        return found;
    }

    /**
     * @return the index, with its name
     * @throws dev.catena.storage.DuplicateException if the name is taken, or there is an index like it
     */
    public IndexSpec create(IndexSpec wanted) {
        Transaction transaction = access.writing();
        IndexDefinition index = new IndexDefinition(
                wanted.name() != null ? wanted.name() : freeName(wanted),
                wanted.kind(),
                wanted.label() == null ? GraphView.ANY : owners(wanted.kind()).intern(wanted.label()),
                wanted.keys().stream().map(access.store().keys()::intern).toList(),
                wanted.unique(),
                wanted.perVertex());
        transaction.createIndex(index);
        return describe(index);
    }

    /** As {@link #create}, but content with an index like it, unless that has another name than the one asked for. */
    public IndexSpec ensure(IndexSpec wanted) {
        return like(wanted)
                .filter(index -> wanted.name() == null || wanted.name().equals(index.name()))
                .orElseGet(() -> create(wanted));
    }

    /** Returns whether there was an index of that name. */
    public boolean drop(String name) {
        return access.writing().dropIndex(name);
    }

    public IndexSpec describe(IndexDefinition index) {
        return new IndexSpec(
                index.name(),
                index.kind(),
                index.owner() == GraphView.ANY ? null : owners(index.kind()).name(index.owner()),
                index.keys().stream().map(access.store().keys()::name).toList(),
                index.unique(),
                index.perVertex());
    }

    private NameTable owners(Kind kind) {
        return kind == Kind.VERTEX ? access.store().labels() : access.store().types();
    }

    private String freeName(IndexSpec index) {
        String stem = (index.perVertex() ? "perVertex" : index.kind().noun())
                + (index.label() == null ? "" : "_" + index.label())
                + "_" + String.join("_", index.keys());
        String name = stem;
        for (int suffix = 2; declared().map(IndexSpec::name).anyMatch(name::equals); suffix++) {
            name = stem + "_" + suffix;
        }
        return name;
    }
}
