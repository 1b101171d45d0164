package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.graph.Counters;
import dev.catena.storage.internal.graph.Elements;
import dev.catena.storage.internal.kind.EntryDiff;
import dev.catena.storage.internal.kind.IndexedElements;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** How a write set changes the entries of a ranked index. A write only marks its element, and a search catches up. */
final class RankedOverlay implements Overlay {
    private static final int BYTES_PER_ENTRY = 96;

    private final OverlaidElements view;
    private final IndexDefinition index;
    private final WriteSet writes;
    private final LongSet marked = new LongLinkedOpenHashSet();
    private final EntryDiff diff = new EntryDiff();

    /** The entries by which each element differs from the stored one. */
    private final Long2ObjectOpenHashMap<List<byte[]>> differences = new Long2ObjectOpenHashMap<>();

    RankedOverlay(OverlaidElements view, IndexDefinition index, WriteSet writes) {
        this.view = view;
        this.index = index;
        this.writes = writes;
        writes.table(index.kind()).inOrder.forEach(change -> marked.add(change.ref()));
    }

    @Override
    public void update(Kind kind, long ref, int key, int sign) {
        if (kind == index.kind() && (key == Counters.WHOLE || index.keys().contains(key))) {
            marked.add(ref);
        }
    }

    @Override
    public void adopt(Kind kind, long ref) {}

    EntryDiff diff() {
        for (LongIterator refs = marked.iterator(); refs.hasNext(); refs.remove()) {
            refresh(refs.nextLong());
        }
        return diff;
    }

    private void refresh(long ref) {
        Set<byte[]> before = entries(view.stored, ref);
        Set<byte[]> after = entries(view, ref);
        List<byte[]> former = differences.getOrDefault(ref, List.of());
        List<byte[]> differing = Stream.concat(
                        before.stream().filter(entry -> !after.contains(entry)),
                        after.stream().filter(entry -> !before.contains(entry)))
                .toList();
        writes.memory.charge(bytes(differing) - bytes(former));
        former.forEach(diff::forget);
        differences.put(ref, differing);
        differing.forEach(entry -> diff.put(entry, after.contains(entry) ? +1 : -1));
    }

    private Set<byte[]> entries(Elements elements, long ref) {
        return new IndexedElements(elements, index).entries(ref);
    }

    private static long bytes(List<byte[]> entries) {
        return entries.stream()
                .mapToLong(entry -> BYTES_PER_ENTRY + entry.length)
                .sum();
    }
}
