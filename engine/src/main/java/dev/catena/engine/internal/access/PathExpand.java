package dev.catena.engine.internal.access;

import dev.catena.engine.internal.path.Steps;
import dev.catena.engine.internal.path.Trails;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.storage.internal.ValueFilter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Every path of a repeated link from one filled end. */
final class PathExpand extends PathAccess {
    private @Nullable Steps steps;
    private @Nullable Trails trails;

    PathExpand(PatternFacts facts, ResolvedLink link, boolean forward) {
        super(facts, link, forward, Slots.NONE);
    }

    @Override
    boolean meetsEachEndOnce() {
        return false;
    }

    @Override
    void openRow(@Nullable ValueFilter filter) {
        rules.open();
        Steps allowed = rules.steps();
        if (trails == null || steps != allowed) {
            steps = allowed;
            trails = new Trails(allowed, arrival().forward, memory);
        }
        trails.from(row.ref(arrival().start), rules.minHops, rules.maxHops);
    }

    @Override
    int readRow(Candidates out, int from, int to) {
        Trails paths = Objects.requireNonNull(trails);
        long[] ends = out.refs(arrival().end);
        int free = from;
        while (free < to && paths.next()) {
            if (rules.accepts(paths)) {
                out.putRoute(arrival().link.slot, free, paths);
                ends[free++] = paths.reached();
            }
        }
        return free;
    }

    @Override
    public void release() {
        super.release();
        steps = null;
        trails = null;
    }

    @Override
    public String operator() {
        return "PathExpand";
    }
}
