package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.RunMemory;
import dev.catena.storage.internal.Kind;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import org.jspecify.annotations.Nullable;

/** A truth or a count that depends on one element alone. It is worked out once for each, while elements keep recurring. */
final class RememberedValue extends Evaluator {
    private static final int ROWS_BEFORE_REMEMBERING = 64;
    private static final int ROWS_BEFORE_JUDGING = 4096;
    private static final int ROWS_FOR_EACH_HIT = 4;
    private static final long ENTRY_BYTES = 48;

    private final Execution execution;
    private final Evaluator value;
    private final int column;
    private final Vector.Type type;
    private final Vector result;
    private final RunMemory.Account memory;
    private final Runnable forget = this::forget;
    private @Nullable Long2LongOpenHashMap known;
    private int[] unknown = {};
    private long version;
    private long asked;
    private long hits;

    /** @param type that of its values, which are never null */
    RememberedValue(Execution execution, Evaluator value, int column, Vector.Type type) {
        this.execution = execution;
        this.value = value;
        this.column = column;
        this.type = type;
        this.result = execution.newVector();
        this.memory = execution.memory.account("A subquery's answers");
    }

    @Override
    public Vector evaluate(Batch batch, int[] rows, int count) {
        if (version != execution.version()) {
            version = execution.version();
            asked = 0;
            hits = 0;
            forget();
        }
        Vector elements = batch.column(column);
        boolean pays = asked < ROWS_BEFORE_JUDGING || hits * ROWS_FOR_EACH_HIT > asked;
        asked += count;
        if (asked <= ROWS_BEFORE_REMEMBERING || !pays || elements.type != Vector.Type.of(Kind.VERTEX)) {
            return value.evaluate(batch, rows, count);
        } else if (known == null) {
            known = new Long2LongOpenHashMap();
            known.defaultReturnValue(Vector.NULL);
            execution.onEnd(forget);
        }
        return recall(known, batch, rows, count);
    }

    private Vector recall(Long2LongOpenHashMap answers, Batch batch, int[] rows, int count) {
        long[] refs = batch.column(column).longs;
        long[] values = result.asLongs(type, batch.extent);
        unknown = Batch.withRoom(unknown, count);
        int missing = 0;
        for (int i = 0; i < count; i++) {
            values[rows[i]] = answers.get(refs[rows[i]]);
            unknown[missing] = rows[i];
            missing += values[rows[i]] == Vector.NULL ? 1 : 0;
        }
        hits += count - missing;
        if (missing > 0) {
            long[] found = value.evaluate(batch, unknown, missing).longs;
            boolean keeps = memory.resizeIfSpare(ENTRY_BYTES * (answers.size() + missing));
            for (int i = 0; i < missing; i++) {
                values[unknown[i]] = found[unknown[i]];
                hits += keeps && answers.put(refs[unknown[i]], found[unknown[i]]) != Vector.NULL ? 1 : 0;
            }
        }
        return result;
    }

    private void forget() {
        known = null;
        memory.resize(0);
    }
}
