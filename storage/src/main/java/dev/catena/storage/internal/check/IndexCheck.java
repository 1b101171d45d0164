package dev.catena.storage.internal.check;

import static dev.catena.storage.internal.Kind.VERTEX;

import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.apply.RuleCheck;
import dev.catena.storage.internal.apply.RuleViolation;
import dev.catena.storage.internal.apply.UniqueCheck;
import dev.catena.storage.internal.apply.UniqueViolation;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.graph.IndexKeys;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.kind.IndexKinds;
import dev.catena.storage.internal.kind.IndexTree;
import dev.catena.storage.internal.kind.IndexedElements;
import dev.catena.storage.internal.tree.KeyCursor;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A property index has every entry that the data calls for and no other, a unique one no value twice, and a constraint's rule holds. */
final class IndexCheck {
    private final Inspection inspection;
    private final StoredGraph graph;
    private final StoredIndex index;
    private final Kind kind;

    private final CheckedTree tree;

    IndexCheck(Inspection inspection, StoredIndex index) {
        this.inspection = inspection;
        this.graph = inspection.graph();
        this.index = index;
        this.kind = index.definition().kind();

        this.tree = inspection.tree(name(), index.root());
    }

    void run() {
        // One that is still being built may lack entries, though it may not have wrong ones.
        if (index.ready() && tree.isSound()) {
            inspection.forEachSound(kind, this::checkElement);
        }
        if (index.definition().type().isRanked() && tree.isSound()) {
            inspection.problems().attempt(this::name, this::checkCells);
        }
        tree.reportStrays(this::stray);
    }

    private String name() {
        return "The index " + index.definition().name();
    }

    private void checkCells() {
        IndexTree contents = new IndexTree(graph, graph, index);
        AtomicBoolean owned = new AtomicBoolean(true);
        for (IndexTree.Cells cell = contents.cells(Bytes.EMPTY, false); cell.next(); tree.accountForOne()) {
            graph.blobs.forEachSlot(
                    cell.pointer(),
                    0,
                    (slots, number) ->
                            owned.compareAndSet(true, inspection.slots().claim(slots.space(), number, this::name)));
        }
        if (owned.get()) {
            IndexKinds.of(index.definition().type())
                    .check(contents, problem -> inspection.problems().add(name() + " " + problem));
        }
    }

    private void checkElement(long ref) {
        RuleViolation broken = new RuleCheck(index.definition()).of(graph, ref);
        if (broken != null) {
            inspection.problems().add(String.valueOf(broken.getMessage()));
        }
        for (byte[] entry : entriesOf(ref)) {
            tree.expect(entry, () -> "an entry for " + Inspection.name(kind, ref));
            if (index.definition().unique()
                    && !index.holdsDuplicates()
                    && inspection.problems().sawEverything()) {
                checkUnique(entry);
            }
        }
    }

    private void checkUnique(byte[] entry) {
        UniqueViolation violation;
        try {
            violation = new UniqueCheck(graph, index).of(entry);
        } catch (ElementRemovedException twinIsStray) {
            // The scan for strays names it.
            return;
        }
        // Each pair is met from both its ends.
        if (violation != null && violation.first > violation.second) {
            inspection.problems().add(String.valueOf(violation.getMessage()));
        }
    }

    private Set<byte[]> entriesOf(long ref) {
        Set<byte[]> entries = new TreeSet<>(Arrays::compareUnsigned);
        if (index.definition().type().isRanked()) {
            return new IndexedElements(graph, index.definition()).entries(ref);
        } else if (!index.definition().type().isOrdered()) {
            return entries;
        }
        IndexKeys keys = new IndexKeys(index, graph.pages.pageBytes());
        if (!index.definition().perVertex()) {
            entries.addAll(keys.entries(graph, ref, Bytes.EMPTY));
            return entries;
        }
        for (Side side : List.of(Side.OUT, Side.IN)) {
            long vertex = graph.end(ref, side);
            if (graph.exists(VERTEX, vertex) && graph.vertices.dense()) {
                entries.addAll(keys.entries(graph, ref, IndexKeys.head(vertex, side)));
            }
        }
        return entries;
    }

    private @Nullable String stray(KeyCursor entry) {
        IndexType type = index.definition().type();
        if (type.isRanked() && entry.compareTo(IndexTree.END_OF_ENTRIES) >= 0) {
            return null;
        }
        long ref = type.isRanked() ? IndexKinds.of(type).refOf(entry.copy()) : entry.lastRef();
        boolean calledFor = inspection.records().isUnsound(kind, ref)
                || (graph.exists(kind, ref) && entriesOf(ref).contains(entry.copy()));
        return calledFor ? null : "an entry for " + Inspection.name(kind, ref);
    }
}
