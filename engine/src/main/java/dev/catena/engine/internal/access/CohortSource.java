package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.ValueFilter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The elements of the cohorts that pass the conditions on labels or types. Where nothing else is read of them, one
 * stands for each cohort, with its size as its weight.
 */
final class CohortSource extends RowAccess {
    /** Listing a cohort tests each element's labels, which a plain scan is spared. */
    private static final int RECORDS_TO_LIST_ONE = 2;

    private final int slot;
    private final Kind kind;
    private final @Nullable ResolvedLink link;
    private final LabelConditions conditions;
    private final boolean represents;

    /** Where an edge stands for others: the checks on its ends, which their number must then allow for. */
    private final List<LabelCheck> ends = new ArrayList<>(0);

    private List<Cohort> all = List.of();
    private long countedAt = -1;
    private List<Cohort> cohorts = List.of();
    private long size;
    private long sizedAt = -1;
    private RefCursor members = Cursors.EMPTY;
    private int next;

    CohortSource(PatternFacts facts, int slot, LabelConditions conditions, boolean represents) {
        super(facts, Slots.NONE, filledBy(facts, slot, represents));
        this.slot = slot;
        this.kind = facts.kind(slot);
        this.link = facts.linkOf(slot);
        this.conditions = conditions;
        this.represents = represents;
        if (represents && link != null) {
            ends.addAll(facts.labelChecks(link.from));
            ends.addAll(facts.labelChecks(link.to));
        }
    }

    private static long filledBy(PatternFacts facts, int slot, boolean represents) {
        ResolvedLink link = facts.linkOf(slot);
        return represents && link != null ? link.slots : Slots.of(slot);
    }

    @Override
    public boolean isCostlyToSize() {
        return true;
    }

    @Override
    public long size() {
        if (sizedAt != row.stamp(conditions.readsRow())) {
            cohorts = new ArrayList<>();
            size = 0;
            // The counts are of the whole graph, and a transaction that writes would conflict with every other.
            boolean tooWide = catalog.view().wantsNarrowReads() && !asksForAll();
            for (Cohort cohort : tooWide ? List.<Cohort>of() : census()) {
                add(cohort);
            }
            size = tooWide ? UNUSABLE : size;
            sizedAt = row.stamp(conditions.readsRow());
        }
        return size;
    }

    private boolean asksForAll() {
        return represents && fills == facts.all && facts.checks.isEmpty() && (link == null || link.types.length == 0);
    }

    private List<Cohort> census() {
        if (countedAt != row.stamp(false)) {
            all = Census.of(catalog, kind);
            countedAt = row.stamp(false);
        }
        return all;
    }

    private void add(Cohort cohort) {
        if (size == UNUSABLE
                || (link != null && !ResolvedLink.allows(link.types, cohort.type()))
                || !conditions.mayPass(cohort.example())) {
            return;
        }
        long count = link == null || !represents ? cohort.size() : withEnds(link, cohort);
        if (count != 0) {
            cohorts.add(new Cohort(cohort.example(), count, cohort.type(), cohort.members()));
            size = count < 0 ? UNUSABLE : size + (represents ? 1 : count);
        }
    }

    /** Negative if the stored counts do not tell. They do for one label on one end. */
    private long withEnds(ResolvedLink hop, Cohort cohort) {
        long count = cohort.size();
        for (LabelCheck end : ends) {
            Side side = hop.side(end.slot == hop.from);
            if (!end.reachedBy(side, new int[] {cohort.type()}).cannotFail()) {
                if (count < cohort.size() || end.labels.length > 1 || end.labels[0] == NameTable.UNKNOWN) {
                    return -1;
                }
                count = catalog.view().countEdges(end.labels[0], cohort.type(), side);
                if (count <= 0) {
                    return count;
                }
            }
        }
        return count;
    }

    @Override
    public boolean weighs() {
        return represents;
    }

    @Override
    public double estimate() {
        return represents ? catalog.owners(kind).size() : catalog.population(kind, facts.labels(slot));
    }

    @Override
    public double recordsPerCandidate() {
        return kind == Kind.VERTEX ? RECORDS_TO_LIST_ONE : 1;
    }

    @Override
    public boolean settles(Check check) {
        return ends.contains(check);
    }

    @Override
    public boolean accountsFor(Check check) {
        return settles(check) || conditions.checks.contains(check);
    }

    @Override
    void openRow(@Nullable ValueFilter filter) {
        size();
        members = Cursors.EMPTY;
        next = 0;
    }

    @Override
    int readRow(Candidates out, int from, int to) {
        int free = members.read(out.refs(slot), from, to);
        while (free < to && next < cohorts.size()) {
            Cohort cohort = cohorts.get(next++);
            if (represents) {
                out.factors()[free] = cohort.size();
                out.refs(slot)[free++] = cohort.example();
            } else {
                members = cohort.members().get();
                free = members.read(out.refs(slot), free, to);
            }
        }
        return free;
    }

    @Override
    public void release() {
        all = List.of();
        countedAt = -1;
        cohorts = List.of();
        members = Cursors.EMPTY;
        sizedAt = -1;
    }

    @Override
    public String operator() {
        return represents ? "StoredCounts" : "LabelScan";
    }

    @Override
    public String detail() {
        return facts.name(slot) + " by " + (kind == Kind.EDGE ? "type" : "labels");
    }
}
