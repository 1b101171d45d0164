package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Group;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.ValueFilter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A dense vertex's edges, of the groups that pass the conditions on their type. Where nothing else is read of them, one
 * stands for each group, with its degree as its weight.
 */
final class GroupExpand extends RowAccess {
    private final ResolvedLink link;
    private final LabelConditions conditions;
    private final boolean mayRepresent;
    private final List<LabelCheck> farLabels;
    private final List<Part> parts = new ArrayList<>();
    private long size;
    private long sizedAt = -1;
    private EdgeCursor edges = Cursors.EMPTY;
    private long vertex;
    private int next;

    /** @param weight zero if its edges must be listed */
    private record Part(Group group, long edge, long neighbour, long weight) {}

    GroupExpand(
            PatternFacts facts, ResolvedLink link, boolean forward, LabelConditions conditions, boolean mayRepresent) {
        super(facts, new Arrival(facts, link, forward), Slots.NONE);
        this.link = link;
        this.conditions = conditions;
        this.mayRepresent = mayRepresent;
        this.farLabels = facts.labelChecks(link.end(forward));
    }

    @Override
    public boolean isCostlyToSize() {
        return true;
    }

    @Override
    public long size() {
        if (sizedAt != row.stamp(true)) {
            vertex = row.ref(arrival().start);
            parts.clear();
            size = catalog.view().isDense(vertex) ? addParts() : UNUSABLE;
            sizedAt = row.stamp(true);
        }
        return size;
    }

    private long addParts() {
        GraphView view = catalog.view().unrecorded();
        long candidates = 0;
        for (Group group : view.groups(vertex)) {
            EdgeCursor first = (arrival().side == Side.BOTH || arrival().side == group.side())
                            && ResolvedLink.allows(link.types, group.type())
                    ? view.edges(vertex, group.side(), new int[] {group.type()})
                    : Cursors.EMPTY;
            if (first.next() && conditions.mayPass(first.ref())) {
                boolean represents = mayRepresent && farLabels.stream().allMatch(label -> isCertain(label, group));
                long weight = represents ? group.degree() - loopsToLeaveOut(view, group) : 0;
                if (weight > 0 || !represents) {
                    parts.add(new Part(group, first.ref(), first.neighbour(), weight));
                    candidates += represents ? 1 : group.degree();
                }
            }
        }
        return candidates;
    }

    private static boolean isCertain(LabelCheck label, Group group) {
        return label.reachedBy(group.side().opposite(), new int[] {group.type()})
                .cannotFail();
    }

    private long loopsToLeaveOut(GraphView view, Group group) {
        long loops = 0;
        if (link.meetsLoopsOnce() && group.side() == Side.IN) {
            for (EdgeCursor loop = view.edgesBetween(vertex, Side.IN, new int[] {group.type()}, vertex);
                    loop.next(); ) {
                loops++;
            }
        }
        return loops;
    }

    @Override
    public boolean weighs() {
        return mayRepresent;
    }

    @Override
    public double estimate() {
        return arrival().averageDegree();
    }

    @Override
    public double recordsToOpen() {
        return DESCENT_RECORDS;
    }

    @Override
    public boolean accountsFor(Check check) {
        return conditions.checks.contains(check);
    }

    @Override
    void openRow(@Nullable ValueFilter filter) {
        size();
        // Opening them records that the answer depends on them all, since a type may yet appear that would pass.
        catalog.view().edges(vertex, arrival().side, link.types);
        edges = Cursors.EMPTY;
        next = 0;
    }

    @Override
    int readRow(Candidates out, int from, int to) {
        int free = from;
        while (free < to) {
            if (edges.next()) {
                boolean again = link.meetsLoopsOnce() && !edges.outgoing() && edges.neighbour() == vertex;
                free = again ? free : put(out, free, edges.ref(), edges.neighbour(), 1);
            } else if (next == parts.size()) {
                break;
            } else {
                Part part = parts.get(next++);
                edges = part.weight > 0
                        ? Cursors.EMPTY
                        : catalog.view().edges(vertex, part.group.side(), new int[] {part.group.type()});
                free = part.weight > 0 ? put(out, free, part.edge, part.neighbour, part.weight) : free;
            }
        }
        return free;
    }

    private int put(Candidates out, int place, long edge, long neighbour, long weight) {
        out.refs(link.slot)[place] = edge;
        out.refs(arrival().end)[place] = neighbour;
        out.factors()[place] = weight;
        return place + 1;
    }

    @Override
    public void release() {
        super.release();
        edges = Cursors.EMPTY;
        sizedAt = -1;
    }

    @Override
    public String operator() {
        return "GroupExpand";
    }
}
