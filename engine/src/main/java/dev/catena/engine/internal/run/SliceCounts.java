package dev.catena.engine.internal.run;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.plan.Slice;
import java.util.List;
import java.util.Objects;

/** Works out a slice's numbers. */
public final class SliceCounts {
    private final Evaluator skip;
    private final Evaluator count;
    private final Batch row = new Batch();

    public SliceCounts(PlanCompiler compiler, Slice slice, List<Pipeline> inside) {
        Layout none = new Layout();
        this.skip = compiler.expression(slice.skip(), none, inside);
        this.count = compiler.expression(slice.count(), none, inside);
    }

    public long skip() {
        return valueOf(skip);
    }

    public long count() {
        return valueOf(count);
    }

    /** How many of the first rows matter. */
    public long end() {
        long end = skip() + count();
        return end < 0 ? Long.MAX_VALUE : end;
    }

    private long valueOf(Evaluator number) {
        row.reset(1);
        return ((Number) Objects.requireNonNull(
                        number.evaluate(row, Batch.ALL_ROWS, 1).get(0)))
                .longValue();
    }
}
