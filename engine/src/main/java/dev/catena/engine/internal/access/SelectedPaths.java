package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Route;
import dev.catena.engine.internal.path.Corridor;
import dev.catena.engine.internal.path.CorridorTrails;
import dev.catena.engine.internal.path.RouteCursor;
import dev.catena.engine.internal.pattern.Operand;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.plan.Repetition;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Those paths between two ends that meet a link's condition, and that its selection keeps. */
final class SelectedPaths implements RouteCursor {
    private final PathRules rules;
    private final @Nullable Operand count;
    private final boolean groups;
    private final CorridorTrails trails;
    private long left;
    private int lastLength;

    SelectedPaths(PatternFacts facts, PathRules rules, Repetition.Selection selection) {
        this.rules = rules;
        this.count = selection.count() == null ? null : new Operand(facts, selection.count());
        this.groups = selection.groups();
        this.trails = new CorridorTrails(facts.catalog.execution::checkInterrupt);
    }

    /** How many paths or lengths it keeps. */
    long wanted() {
        return count == null ? Long.MAX_VALUE : (Long) Objects.requireNonNull(count.get());
    }

    /** @param wholly whether all that it gives is going to be read */
    void aim(Corridor corridor, int end, int minHops, boolean wholly) {
        trails.aim(corridor, end, minHops, rules.maxHops, wholly && count == null);
        left = wanted();
        lastLength = -1;
    }

    @Override
    public boolean next() {
        while (left > 0 ? trails.next() : groups && lastLength >= 0 && trails.nextOfThisLength()) {
            if (rules.accepts(trails)) {
                left -= groups && trails.length() == lastLength ? 0 : 1;
                lastLength = trails.length();
                return true;
            }
        }
        return false;
    }

    @Override
    public Route route() {
        return trails.route();
    }

    void release() {
        left = 0;
        lastLength = -1;
        trails.release();
    }
}
