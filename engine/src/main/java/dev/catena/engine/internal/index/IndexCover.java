package dev.catena.engine.internal.index;

import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Indexes that together hold every element that a slot might take.
 *
 * @param scanned labels that have no index, and whose elements are scanned
 * @param byCounts whether that follows only from the present counts, and not from the slot's labels
 * @param implied the label of its one index, if it rests on all of the slot's candidates having that
 */
public record IndexCover(
        List<IndexUse> uses,
        int[] scanned,
        boolean byCounts,
        @Nullable LabelCheck implied) {
    private IndexCover(List<IndexUse> uses, int[] scanned, boolean byCounts) {
        this(uses, scanned, byCounts, null);
    }

    /**
     * This cover, or one that also allows for the elements of other labels that have the key. An edge that the slot must
     * have may rule those out, and otherwise they are scanned.
     */
    public IndexCover completed(PatternFacts facts, int slot) {
        GraphView view = facts.catalog.view().unrecorded();
        if (holds(view)) {
            return this;
        }
        for (IndexUse use : uses) {
            LabelCheck label = facts.impliedLabel(slot, use.index.owner());
            if (label != null) {
                return new IndexCover(List.of(use), scanned, true, label);
            }
        }
        Kind kind = facts.kind(slot);
        int key = firstKey(uses.get(0).index);
        int[] others = IntStream.range(0, facts.catalog.owners(kind).size())
                .filter(label -> uses.stream().noneMatch(use -> use.index.owner() == label)
                        && view.countWithKey(kind, label, key) > 0)
                .toArray();
        IndexCover wider = new IndexCover(uses, others, true);
        return uses.get(0).strength() > 0 && wider.holds(view) ? wider : this;
    }

    /** The covers worth considering, given the indexes that can be used for the slot. */
    public static List<IndexCover> of(List<IndexUse> usable, List<int[]> labelSets) {
        List<IndexCover> covers = new ArrayList<>(1);
        for (IndexUse use : usable) {
            int owner = use.index.owner();
            if (owner == GraphView.ANY || requires(labelSets, owner)) {
                covers.add(new IndexCover(List.of(use), GraphView.ALL_TYPES, false));
            }
        }
        if (!covers.isEmpty()) {
            return covers;
        }
        for (int[] labels : labelSets) {
            List<IndexUse> uses = strongestOfEachOwner(usable.stream()
                    .filter(use -> ResolvedLink.allows(labels, use.index.owner()))
                    .toList());
            if (!uses.isEmpty()) {
                int[] scanned = Arrays.stream(labels)
                        .filter(label -> uses.stream().noneMatch(use -> use.index.owner() == label))
                        .toArray();
                covers.add(new IndexCover(uses, scanned, false));
            }
        }
        for (int i = 0; i < usable.size(); i++) {
            addByCounts(usable, i, covers);
        }
        return covers;
    }

    private static boolean requires(List<int[]> labelSets, int label) {
        for (int[] labels : labelSets) {
            if (labels.length == 1 && labels[0] == label) {
                return true;
            }
        }
        return false;
    }

    /** All the indexes that start with one key, once for each such key. */
    private static void addByCounts(List<IndexUse> usable, int position, List<IndexCover> covers) {
        int key = firstKey(usable.get(position).index);
        List<IndexUse> sameKey = new ArrayList<>(1);
        for (int i = 0; i < usable.size(); i++) {
            if (firstKey(usable.get(i).index) == key) {
                if (i < position) {
                    return;
                }
                sameKey.add(usable.get(i));
            }
        }
        covers.add(new IndexCover(strongestOfEachOwner(sameKey), GraphView.ALL_TYPES, true));
    }

    private static List<IndexUse> strongestOfEachOwner(List<IndexUse> uses) {
        List<IndexUse> strongest = new ArrayList<>(uses.size());
        for (IndexUse use : uses) {
            strongest.removeIf(other -> other.index.owner() == use.index.owner() && other.strength() < use.strength());
            if (strongest.isEmpty()
                    || strongest.stream().noneMatch(other -> other.index.owner() == use.index.owner())) {
                strongest.add(use);
            }
        }
        return strongest;
    }

    private static int firstKey(IndexDefinition index) {
        return index.keys().get(0);
    }

    /** Whether no element is missed, as the graph is now. */
    public boolean holds(GraphView view) {
        if (!byCounts || implied != null) {
            return implied == null || implied.cannotFail();
        }
        Kind kind = uses.get(0).index.kind();
        int key = firstKey(uses.get(0).index);
        int[] owners = Arrays.copyOf(scanned, scanned.length + uses.size());
        for (int i = 0; i < uses.size(); i++) {
            owners[scanned.length + i] = uses.get(i).index.owner();
        }
        return view.keyOnlyOn(kind, owners, key);
    }

    public long needs() {
        long needs = 0;
        for (IndexUse use : uses) {
            needs |= use.needs();
        }
        return needs;
    }
}
