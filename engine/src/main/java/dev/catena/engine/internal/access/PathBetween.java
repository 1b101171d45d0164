package dev.catena.engine.internal.access;

import dev.catena.engine.internal.path.Corridor;
import dev.catena.engine.internal.path.ShortestPaths;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Repetition;
import dev.catena.storage.internal.ValueFilter;
import org.jspecify.annotations.Nullable;

/**
 * The paths of a repeated link between two filled ends, met in the middle. The very shortest need only a breadth-first
 * search, unless they are too short or fail the path's condition.
 */
public final class PathBetween extends RowAccess {
    private static final int GUESSED_RECORDS = 100;

    private final ResolvedLink link;
    private final PathRules rules;
    private final Repetition.Selection selection;
    private final SelectedPaths selected;
    private @Nullable ShortestPaths shortest;
    private boolean searching;
    private boolean found;

    PathBetween(PatternFacts facts, ResolvedLink link, Repetition.Selection selection, long avoided) {
        super(facts, Slots.of(link.from, link.to) | link.filterNeeds | avoided, Slots.of(link.slot));
        this.link = link;
        this.rules = new PathRules(facts, link, avoided);
        this.selection = selection;
        this.selected = new SelectedPaths(facts, rules, selection);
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
    public boolean settles(Check check) {
        return rules.settles(check);
    }

    @Override
    void openRow(@Nullable ValueFilter filter) {
        rules.open();
        found = false;
        searching = false;
        shortest = null;
        if (!rules.repetition.isSimple() || selected.wanted() != 1 || row.ref(link.from) == row.ref(link.to)) {
            search(rules.minHops);
            return;
        }
        boolean all = selection.groups() || rules.repetition.pathCondition() != null;
        ShortestPaths paths =
                new ShortestPaths(rules.steps(), row.ref(link.from), row.ref(link.to), rules.maxHops, all, memory);
        if (paths.exists() && paths.length() < rules.minHops) {
            search(rules.minHops);
        } else if (paths.exists()) {
            shortest = paths;
        }
    }

    private void search(int minHops) {
        Corridor corridor = new Corridor(rules.automaton(), row.ref(link.from), true, memory);
        selected.aim(corridor, corridor.closeAt(row.ref(link.to)), minHops, isReadWholly());
        searching = true;
    }

    @Override
    int readRow(Candidates out, int from, int to) {
        int free = from;
        while (free < to && shortest != null) {
            ShortestPaths paths = shortest;
            catalog.execution.checkInterrupt();
            if ((found && !selection.groups()) || !paths.next()) {
                shortest = null;
                if (!found) {
                    search(paths.length() + 1);
                }
            } else if (rules.accepts(paths)) {
                found = true;
                out.putRoute(link.slot, free++, paths);
            }
        }
        while (free < to && searching && selected.next()) {
            out.putRoute(link.slot, free++, selected);
        }
        return free;
    }

    @Override
    public void release() {
        shortest = null;
        selected.release();
        rules.release();
    }

    @Override
    public String operator() {
        return selection.count() == null ? "PathConnect" : "ShortestPath";
    }

    @Override
    public String detail() {
        return link.text(true);
    }
}
