package dev.catena.engine.internal.access;

import dev.catena.engine.internal.path.RouteCursor;
import dev.catena.engine.internal.path.ShortestPaths;
import dev.catena.engine.internal.path.Steps;
import dev.catena.engine.internal.path.Trails;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Repetition;
import dev.catena.storage.internal.ValueFilter;
import org.jspecify.annotations.Nullable;

/**
 * The paths of a repeated link between two filled ends: all of them, or the shortest. Where the shortest of all are too
 * short or fail the path's condition, it tries each greater length in turn.
 */
public final class PathBetween extends RowAccess {
    private static final int GUESSED_RECORDS = 100;

    private final ResolvedLink link;
    private final PathRules rules;
    private final Repetition repetition;
    private final Repetition.Selection selection;
    private @Nullable RouteCursor routes;
    private int length;
    private boolean found;

    PathBetween(PatternFacts facts, ResolvedLink link, Repetition.Selection selection) {
        super(facts, Slots.of(link.from, link.to) | link.filterNeeds, Slots.of(link.slot));
        this.link = link;
        this.rules = new PathRules(facts, link);
        this.repetition = rules.repetition;
        this.selection = selection;
    }

    @Override
    public boolean isForced() {
        return true;
    }

    @Override
    public long size() {
        return GUESSED_RECORDS;
    }

    @Override
    public double estimate() {
        return 1;
    }

    @Override
    public double recordsToOpen() {
        return GUESSED_RECORDS;
    }

    @Override
    void openRow(@Nullable ValueFilter filter) {
        found = false;
        length = repetition.minHops();
        if (selection == Repetition.Selection.ALL) {
            routes = trails(length, repetition.maxHops());
        } else if (row.ref(link.from) == row.ref(link.to)) {
            routes = trailsOfLength();
        } else {
            boolean all = selection == Repetition.Selection.ALL_SHORTEST || repetition.pathCondition() != null;
            ShortestPaths shortest = new ShortestPaths(
                    rules.open(), row.ref(link.from), row.ref(link.to), repetition.maxHops(), all, memory);
            if (!shortest.exists()) {
                routes = null;
            } else if (shortest.length() < length) {
                routes = trailsOfLength();
            } else {
                length = shortest.length();
                routes = shortest;
            }
        }
    }

    private @Nullable Trails trailsOfLength() {
        return length > repetition.maxHops() ? null : trails(length, length);
    }

    private Trails trails(int minHops, int maxHops) {
        Steps steps = rules.open();
        long from = row.ref(link.from);
        long to = row.ref(link.to);
        boolean forward = !catalog.planned || steps.cost(from, true) <= steps.cost(to, false);
        return new Trails(steps, forward, minHops, maxHops, memory).from(forward ? from : to, forward ? to : from);
    }

    @Override
    int readRow(Candidates out, int from, int to) {
        int free = from;
        while (free < to && routes != null && !(found && selection == Repetition.Selection.ONE_SHORTEST)) {
            catalog.execution.checkInterrupt();
            if (!routes.next()) {
                boolean mayBeLonger = !(routes instanceof Trails trails) || trails.wasCutShort();
                length++;
                routes = found || selection == Repetition.Selection.ALL || !mayBeLonger ? null : trailsOfLength();
            } else if (rules.accepts(routes)) {
                found = true;
                out.putRoute(link.slot, free++, routes);
            }
        }
        return free;
    }

    @Override
    public void release() {
        routes = null;
        rules.release();
    }

    @Override
    public String operator() {
        return selection == Repetition.Selection.ALL ? "PathConnect" : "ShortestPath";
    }

    @Override
    public String detail() {
        return link.text(true);
    }
}
