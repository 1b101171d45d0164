package dev.catena.internal.index;

import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Ranking;
import dev.catena.storage.internal.Transaction;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** A graph's indexes and constraints, as the caller's transaction has them. Changes take effect when it commits. */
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
        return idOf(index) != null;
    }

    /** Null until it is committed. */
    public @Nullable Long idOf(IndexSpec index) {
        Transaction transaction = access.transaction();
        return transaction.declaredIndexes().stream()
                .filter(declared -> declared.name().equals(index.name()))
                .map(transaction::indexId)
                .filter(id -> id != GraphView.NONE)
                .findAny()
                .orElse(null);
    }

    /** Whether it is unique, and yet holds values that an earlier release took for different. */
    public boolean holdsDuplicates(IndexSpec index) {
        return index.name() != null && access.transaction().holdsDuplicates(index.name());
    }

    public Optional<IndexSpec> named(String name) {
        return list().stream().filter(index -> name.equals(index.name())).findFirst();
    }

    /** The one that leaves no room for this one, whatever their names. Its rule may be another. */
    public Optional<IndexSpec> like(IndexSpec wanted) {
        Optional<IndexSpec> found = declared().filter(wanted::clashesWith).findFirst();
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
                wanted.label() == null
                        ? GraphView.ANY
                        : access.store().owners(wanted.kind()).intern(wanted.label()),
                wanted.keys().stream().map(access.store().keys()::intern).toList(),
                wanted.unique(),
                wanted.perVertex(),
                wanted.type(),
                wanted.rule(),
                new Ranking(
                        wanted.furtherLabels().stream()
                                .map(access.store().owners(wanted.kind())::intern)
                                .toList(),
                        wanted.config()));
        transaction.createIndex(index);
        return describe(index);
    }

    /** As {@link #create}, but content with an index like it, unless that has another name than the one asked for. */
    public IndexSpec ensure(IndexSpec wanted) {
        return like(wanted)
                .filter(index -> index.rule().equals(wanted.rule())
                        || (wanted.unique() && !wanted.rule().required()))
                .filter(index -> index.config().equals(wanted.config()))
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
                index.owner() == GraphView.ANY
                        ? null
                        : access.store().owners(index.kind()).name(index.owner()),
                index.keys().stream().map(access.store().keys()::name).toList(),
                index.unique(),
                index.perVertex(),
                index.type(),
                index.rule(),
                index.ranking().furtherOwners().stream()
                        .map(access.store().owners(index.kind())::name)
                        .toList(),
                index.ranking().config());
    }

    private String freeName(IndexSpec index) {
        String stem = (index.perVertex() ? "perVertex" : index.kind().noun())
                + index.labels().stream().map(label -> "_" + label).collect(Collectors.joining())
                + index.keys().stream().map(key -> "_" + key).collect(Collectors.joining())
                + (index.type() == IndexType.RANGE
                        ? ""
                        : "_"
                                + String.valueOf(index.isIndex() ? index.type() : index.constraint())
                                        .toLowerCase(Locale.ROOT));
        String name = stem;
        for (int suffix = 2; declared().map(IndexSpec::name).anyMatch(name::equals); suffix++) {
            name = stem + "_" + suffix;
        }
        return name;
    }
}
