package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.memory.MemoryAccount;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.run.Pipeline;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The elements that can fill a slot, found by a search of their own through the rest of the pattern, if that is short. */
final class Matching {
    private static final int BYTES_PER_REF = 32;

    private final PatternFacts facts;
    private final int slot;
    private final MemoryAccount memory;

    /** By the part of the pattern that each searches. */
    private final Map<Long, Pipeline> pipelines = new HashMap<>(0);

    Matching(PatternFacts facts, int slot) {
        this.facts = facts;
        this.slot = slot;
        this.memory = facts.catalog.account();
    }

    /** For the present row. Null if it takes more than about so many records. */
    @Nullable
    LongSet within(long records, long filled) {
        long part = facts.components(facts.all & ~filled)
                .longStream()
                .filter(component -> Slots.has(component, slot))
                .findAny()
                .orElseThrow();
        Pipeline search = pipelines.computeIfAbsent(
                part,
                absent -> facts.compiler.pipeline(
                        Plan.of(new Node.Match(facts.part(part), Goal.ROWS.with(Goal.Repeats.IGNORED))),
                        facts.layout,
                        facts.variable(slot)::equals,
                        false));
        int column = search.layout.columnOf(facts.variable(slot));
        LongSet refs = new LongOpenHashSet();
        boolean whole = facts.catalog.execution.tryWithin(records, () -> {
            search.open(facts.row.batch(), facts.row.selection(), 0, 1);
            for (Batch batch = search.next(Batch.MAX_ROWS); batch != null; batch = search.next(Batch.MAX_ROWS)) {
                memory.resize((long) BYTES_PER_REF * (refs.size() + batch.size));
                for (int i = 0; i < batch.size; i++) {
                    refs.add(batch.column(column).ref(facts.kind(slot), batch.rows[i]));
                }
            }
        });
        search.close();
        return whole ? refs : null;
    }

    void release() {
        pipelines.values().forEach(Pipeline::close);
    }
}
