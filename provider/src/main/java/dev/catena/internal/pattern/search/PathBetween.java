package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Repetition;
import dev.catena.internal.pattern.Repetition.Selection;
import dev.catena.internal.pattern.Slots;
import org.jspecify.annotations.Nullable;

/**
 * The paths of a variable-length link between two filled ends: all of them, or the shortest. Where the shortest of
 * all are too short or fail the path filter, it tries each greater length in turn.
 */
final class PathBetween extends Access {
    private static final int GUESSED_RECORDS = 100;

    private final Link link;
    private final Repetition repetition;
    private final Selection selection;
    private @Nullable RouteCursor routes;
    private int length;
    private boolean found;

    PathBetween(Catalog catalog, Link link, Repetition repetition, Selection selection) {
        super(catalog, Slots.of(link.from) | Slots.of(link.to) | link.filterNeeds, Slots.of(link.slot));
        this.link = link;
        this.repetition = repetition;
        this.selection = selection;
    }

    @Override
    boolean isForced() {
        return true;
    }

    @Override
    long size() {
        return GUESSED_RECORDS;
    }

    @Override
    double estimate() {
        return 1;
    }

    @Override
    double recordsToOpen() {
        return GUESSED_RECORDS;
    }

    @Override
    void open(long filled) {
        found = false;
        length = repetition.minHops();
        if (selection == Selection.ALL) {
            routes = trails(length, repetition.maxHops());
        } else if (row.refs[link.from] == row.refs[link.to]) {
            routes = trailsOfLength();
        } else {
            boolean all = selection == Selection.ALL_SHORTEST || repetition.pathFilter() != null;
            ShortestPaths shortest = new ShortestPaths(
                    Steps.of(row, link), row.refs[link.from], row.refs[link.to], repetition.maxHops(), all, memory);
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
        Steps steps = Steps.of(row, link);
        long from = row.refs[link.from];
        long to = row.refs[link.to];
        boolean forward = !catalog.planned || steps.cost(from, true) <= steps.cost(to, false);
        return new Trails(steps, forward, forward ? from : to, forward ? to : from, minHops, maxHops, memory);
    }

    @Override
    boolean next() {
        while (routes != null && !(found && selection == Selection.ONE_SHORTEST)) {
            while (routes.next()) {
                row.step();
                row.routes[link.slot] = routes;
                var filter = repetition.pathFilter();
                if (filter == null || filter.test().test(row)) {
                    found = true;
                    return true;
                }
            }
            boolean mayBeLonger = !(routes instanceof Trails trails) || trails.wasCutShort();
            length++;
            routes = found || selection == Selection.ALL || !mayBeLonger ? null : trailsOfLength();
        }
        return false;
    }

    @Override
    void release() {
        routes = null;
    }

    @Override
    String operator() {
        return selection == Selection.ALL ? "PathConnect" : "ShortestPath";
    }

    @Override
    String detail() {
        return link.text(catalog, true);
    }
}
