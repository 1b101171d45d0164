package dev.catena.storage.internal.apply;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.graph.IndexKeys;
import dev.catena.storage.internal.graph.MemberCursor;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.kind.IndexTreeWriter;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.tree.TreeCursor;
import dev.catena.storage.internal.tree.TreeWriter;
import dev.catena.storage.internal.value.KeyCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Keeps the schema and its indexes in step with the records. Adding and removing an entry are idempotent, which lets
 * an index be filled in slices while other commits maintain it.
 */
public final class IndexUpdater {
    static final Predicate<IndexDefinition> EVERY = index -> true;

    private record Added(long indexId, byte[] entry) {}

    private record Suspect(long indexId, long ref) {}

    private final PageWriter pages;
    private final StoredGraph graph;
    private final TreeWriter trees;

    /** Checked once a transaction is whole, so that it may swap two unique values. */
    private final List<Added> toCheck = new ArrayList<>();

    /** Elements that broke a rule when they were written. The transaction may yet remove them, or the rule. */
    private final List<Suspect> suspects = new ArrayList<>(0);

    private Schema schema;

    IndexUpdater(PageWriter pages, StoredGraph graph, TreeWriter trees, Schema schema) {
        this.pages = pages;
        this.graph = graph;
        this.trees = trees;
        this.schema = schema;
    }

    Schema schema() {
        return schema;
    }

    void setVariable(String name, byte[] value) {
        schema = schema.withVariable(name, value);
    }

    /** Adds (+1) or removes (-1) an element's entries, as its record now stands. */
    void update(Kind kind, long ref, Predicate<IndexDefinition> affected, int sign) {
        for (StoredIndex index : schema.indexes()) {
            if (index.definition().kind() == kind && affected.test(index.definition())) {
                update(index, ref, sign);
            }
        }
    }

    private void update(StoredIndex index, long ref, int sign) {
        if (sign > 0
                && index.definition().rule().asksAnything()
                && new RuleCheck(index.definition()).isBrokenBy(graph, ref)) {
            suspects.add(new Suspect(index.id(), ref));
        }
        if (index.definition().type().isRanked()) {
            new IndexTreeWriter(pages, graph, trees, index).update(ref, sign);
        }
        if (!index.definition().type().isOrdered()) {
            return;
        }
        if (!index.definition().perVertex()) {
            write(index, ref, Bytes.EMPTY, sign);
        } else if (graph.edge(ref).type() == index.definition().owner()) {
            writeEnd(index, ref, graph.end(ref, Side.OUT), Side.OUT, sign);
            writeEnd(index, ref, graph.end(ref, Side.IN), Side.IN, sign);
        }
    }

    /** Adds or removes one end of an edge in the per-vertex indexes, if that vertex is dense. */
    public void updateEnd(long edge, long vertex, Side side, int sign) {
        for (StoredIndex index : schema.indexes()) {
            if (index.definition().perVertex()) {
                writeEnd(index, edge, vertex, side, sign);
            }
        }
    }

    private void writeEnd(StoredIndex index, long edge, long vertex, Side side, int sign) {
        if (graph.vertex(vertex).dense()) {
            write(index, edge, IndexKeys.head(vertex, side), sign);
        }
    }

    private void write(StoredIndex index, long ref, byte[] head, int sign) {
        for (byte[] entry : new IndexKeys(index, pages.pageBytes()).entries(graph, ref, head)) {
            if (sign < 0) {
                trees.remove(index.root(), entry);
            } else {
                trees.insert(index.root(), entry);
                if (index.definition().unique()) {
                    toCheck.add(new Added(index.id(), entry));
                }
            }
            pages.relieve();
        }
    }

    public void checkConstraints() {
        try {
            checkRules();
            checkUniqueness();
        } finally {
            suspects.clear();
            toCheck.clear();
        }
    }

    private void checkRules() {
        for (Suspect suspect : suspects) {
            StoredIndex index = schema.byId(suspect.indexId());
            if (index != null && index.ready()) {
                RuleViolation violation = new RuleCheck(index.definition()).of(graph, suspect.ref());
                if (violation != null) {
                    throw violation;
                }
            } else if (index != null && index.state() == StoredIndex.State.BUILDING) {
                schema = schema.with(index.in(StoredIndex.State.SAW_VIOLATION));
            }
        }
    }

    private void checkUniqueness() {
        for (Added added : toCheck) {
            StoredIndex index = schema.byId(added.indexId());
            if (index == null || index.state() == StoredIndex.State.SAW_VIOLATION) {
                continue;
            }
            UniqueViolation violation = new UniqueCheck(graph, index).of(added.entry());
            if (violation != null && index.ready()) {
                throw violation;
            } else if (violation != null) {
                schema = schema.with(index.in(StoredIndex.State.SAW_VIOLATION));
            }
        }
    }

    void define(long id, IndexDefinition definition, boolean outdated) {
        schema = schema.with(new StoredIndex(id, definition, trees.create(), StoredIndex.State.BUILDING, outdated));
    }

    void fill(long id, long from, long to) {
        StoredIndex index = existing(id);
        IndexDefinition definition = index.definition();
        for (int owner : definition.owners()) {
            MemberCursor members = new MemberCursor(pages, definition.kind(), owner, from);
            while (members.next() && members.ref() < to) {
                update(index, members.ref(), +1);
            }
        }
    }

    void finish(long id) {
        checkConstraints();
        StoredIndex index = existing(id);
        for (IndexDefinition other : schema.declared()) {
            if (StoredIndex.clash(index.definition(), other)) {
                throw new ConflictException("Another transaction created the index " + other.name() + " first");
            }
        }
        boolean suspect = index.state() == StoredIndex.State.SAW_VIOLATION;
        StoreException violation = suspect ? new RuleCheck(index.definition()).inWholeGraph(graph) : null;
        if (violation == null && suspect && index.definition().unique()) {
            violation = new UniqueCheck(graph, index).inWholeIndex();
        }
        if (violation != null) {
            throw violation;
        }
        schema = schema.with(index.in(StoredIndex.State.READY));
    }

    void upgrade(long id) {
        checkConstraints();
        StoredIndex index = schema.byId(id);
        if (index == null) {
            return;
        }
        StoredIndex upgraded = index.upgraded();
        if (index.outdated() && (lacksAbsent(index.definition()) || mayHaveChanged(index))) {
            rekey(index, upgraded);
        }
        boolean duplicates = index.definition().unique() && new UniqueCheck(graph, upgraded).inWholeIndex() != null;
        schema = schema.with(upgraded.in(duplicates ? StoredIndex.State.HOLDS_DUPLICATES : StoredIndex.State.READY));
    }

    private boolean lacksAbsent(IndexDefinition index) {
        MemberCursor members = new MemberCursor(pages, index.kind(), index.owner(), 0);
        while (index.holdsAbsent() && !index.perVertex() && members.next()) {
            if (graph.payloadHead(index.kind(), members.ref(), index.keys().get(0)) == null) {
                return true;
            }
        }
        return false;
    }

    /** Most indexes hold only numbers and text, and this spares them the making of every entry. */
    private boolean mayHaveChanged(StoredIndex index) {
        IndexKeys keys = new IndexKeys(index, pages.pageBytes());
        byte[] end = {(byte) KeyCodec.AFTER_ALL};
        for (TreeCursor all = new TreeCursor(pages, index.root(), Bytes.EMPTY, end, false); all.next(); ) {
            if (keys.mayHaveChanged(all.array(), all.start())) {
                return true;
            }
        }
        return false;
    }

    private void rekey(StoredIndex outdated, StoredIndex upgraded) {
        IndexKeys before = new IndexKeys(outdated, pages.pageBytes());
        IndexKeys after = new IndexKeys(upgraded, pages.pageBytes());
        IndexDefinition definition = outdated.definition();
        for (MemberCursor members = new MemberCursor(pages, definition.kind(), definition.owner(), 0);
                members.next(); ) {
            long ref = members.ref();
            if (!Arrays.deepEquals(
                    before.entries(graph, ref, Bytes.EMPTY).toArray(),
                    after.entries(graph, ref, Bytes.EMPTY).toArray())) {
                update(outdated, ref, -1);
                update(upgraded, ref, +1);
                // The whole index is judged afterwards.
                toCheck.clear();
            }
        }
    }

    void drop(long id) {
        StoredIndex index = schema.byId(id);
        if (index != null) {
            schema = schema.without(index);
            if (index.definition().type().isRanked()) {
                new IndexTreeWriter(pages, graph, trees, index).freeCells();
            }
            trees.destroy(index.root());
        }
    }

    private StoredIndex existing(long id) {
        StoredIndex index = schema.byId(id);
        if (index == null) {
            throw new ConflictException(
                    "The index was dropped while it was being built, since a member started. Retry");
        }
        return index;
    }
}
