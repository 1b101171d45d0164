package dev.catena.internal.lift;

import dev.catena.engine.internal.PreparedPlan;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.internal.dialect.GremlinDialect;
import dev.catena.internal.structure.GraphAccess;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A graph's Gremlin plans. Gremlin has no prepared statements, and planning a short traversal takes longer than running
 * it. Any thread may call it.
 */
final class PlanCache {
    private static final int PLACES = 1024;
    private static final int PLACES_PER_PLAN = 4;

    private final AtomicReferenceArray<@Nullable Entry> entries = new AtomicReferenceArray<>(PLACES);

    /** All that decides a prepared plan. */
    record Key(Plan plan, List<Variable> inputs, List<Variable> outputs, Goal goal) {}

    private record Entry(int hash, Key key, PreparedPlan prepared) {}

    static PreparedPlan prepare(GraphAccess graph, Key key) {
        AtomicReferenceArray<@Nullable Entry> entries = graph.attachment(PlanCache.class, PlanCache::new).entries;
        int hash = HashCommon.mix(key.hashCode());
        int choice = 0;
        for (Entry entry;
                choice < PLACES_PER_PLAN && (entry = entries.get(hash + choice & PLACES - 1)) != null;
                choice++) {
            if (entry.hash == hash && entry.key.equals(key)) {
                return entry.prepared;
            }
        }
        PreparedPlan prepared =
                new PreparedPlan(graph.host(), GremlinDialect.INSTANCE, key.plan, key.inputs, key.outputs, key.goal);
        choice = choice < PLACES_PER_PLAN ? choice : ThreadLocalRandom.current().nextInt(PLACES_PER_PLAN);
        entries.set(hash + choice & PLACES - 1, new Entry(hash, key, prepared));
        return prepared;
    }
}
