package dev.catena.engine.internal.access;

import dev.catena.engine.internal.path.Corridor;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.plan.Repetition;
import dev.catena.engine.internal.run.RunMemory;
import dev.catena.storage.internal.ValueFilter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The selected paths from one filled end to every other, the nearest first. It reads each edge once. */
final class PathSearch extends PathAccess {
    private final Repetition.Selection selection;
    private final SelectedPaths selected;
    private final RunMemory.Account cycleMemory = catalog.account();
    private @Nullable Corridor corridor;
    private boolean treeOnly;
    private boolean aimed;
    private long end;

    PathSearch(PatternFacts facts, ResolvedLink link, boolean forward, Repetition.Selection selection, long avoided) {
        super(facts, link, forward, avoided);
        this.selection = selection;
        this.selected = new SelectedPaths(facts, rules, selection);
    }

    @Override
    boolean meetsEachEndOnce() {
        return selection.count() != null;
    }

    @Override
    void openRow(@Nullable ValueFilter filter) {
        rules.open();
        Repetition repetition = rules.repetition;
        corridor = new Corridor(rules.automaton(), row.ref(arrival().start), arrival().forward, memory);
        aimed = false;
        treeOnly = repetition.isSimple()
                && repetition.pathCondition() == null
                && rules.minHops <= 1
                && !selection.groups()
                && selected.wanted() == 1;
        if (treeOnly) {
            corridor.keepTreeOnly();
        }
    }

    @Override
    int readRow(Candidates out, int from, int to) {
        long[] ends = out.refs(arrival().end);
        int free = from;
        while (free < to) {
            if (aimed && selected.next()) {
                out.putRoute(arrival().link.slot, free, selected);
                ends[free++] = end;
            } else if (!aimAtNextEnd(Objects.requireNonNull(corridor))) {
                break;
            }
        }
        return free;
    }

    private boolean aimAtNextEnd(Corridor around) {
        int node = around.nextEnd(rules.maxHops);
        aimed = node >= 0;
        if (!aimed) {
            return false;
        }
        end = around.vertexOf(node);
        if (treeOnly && node == 0) {
            // A tree has no way back.
            Corridor ring = new Corridor(rules.automaton(), end, true, cycleMemory);
            selected.aim(ring, ring.closeAt(end), rules.minHops, false);
        } else {
            selected.aim(around, node, rules.minHops, isReadWholly());
        }
        return true;
    }

    @Override
    public void release() {
        super.release();
        corridor = null;
        selected.release();
    }

    @Override
    public String operator() {
        return "PathSearch";
    }
}
