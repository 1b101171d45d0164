package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Probe;
import dev.catena.storage.internal.catalog.StoredIndex;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a transaction means to do, in logical terms: it holds no pointers and no degrees. */
final class WriteSet {
    final ChangeTable vertices = new ChangeTable();
    final ChangeTable edges = new ChangeTable();

    /** Removed dense vertices. Their stored edges are not listed, but hidden by whoever meets one. */
    final LongLinkedOpenHashSet removedHubs = new LongLinkedOpenHashSet(0);

    final LongLinkedOpenHashSet guarded = new LongLinkedOpenHashSet(0);
    final List<Probe> probes = new ArrayList<>();
    final Map<String, byte[]> variables = new LinkedHashMap<>(0);
    final List<IndexDefinition> createdIndexes = new ArrayList<>();
    final List<StoredIndex> droppedIndexes = new ArrayList<>();
    final MemoryBudget.Account memory;

    boolean setsSeveralValues;

    WriteSet(MemoryBudget budget) {
        this.memory = budget.new Account();
    }

    ChangeTable table(Kind kind) {
        return kind == Kind.VERTEX ? vertices : edges;
    }

    boolean hidesEdge(long edge, long oneEnd, long otherEnd) {
        return edges.isRemoved(edge)
                || (!removedHubs.isEmpty() && (removedHubs.contains(oneEnd) || removedHubs.contains(otherEnd)));
    }

    /** Whether it changes one of these vertices, or lists an edge of one. */
    boolean involves(LongSet others) {
        return vertices.inOrder.stream().anyMatch(vertex -> others.contains(vertex.ref()))
                || edges.inOrder.stream()
                        .anyMatch(edge -> others.contains(edge.source) || others.contains(edge.target));
    }

    /** Guards alone are nothing to commit: a transaction that only read saw one consistent state. */
    boolean changesAnything() {
        return !(vertices.inOrder.isEmpty()
                && edges.inOrder.isEmpty()
                && variables.isEmpty()
                && createdIndexes.isEmpty()
                && droppedIndexes.isEmpty());
    }
}
