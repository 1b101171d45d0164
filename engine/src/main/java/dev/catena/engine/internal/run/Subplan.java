package dev.catena.engine.internal.run;

import dev.catena.engine.internal.batch.Batch;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a pipeline for the rows of a batch: for all at once if it is joined, and otherwise for one after another. */
public final class Subplan {
    public final Pipeline pipeline;

    /** At each position of the last result, the position of the row that it came from. */
    public int[] origins = {};

    private final boolean joined;
    private @Nullable Batch outer;
    private int[] rows = {};
    private int count;
    private int next;

    public Subplan(Pipeline pipeline, boolean joined) {
        this.pipeline = pipeline;
        this.joined = joined;
    }

    public boolean isJoined() {
        return joined;
    }

    public void open(Batch batch, int[] positions, int howMany) {
        pipeline.close();
        outer = batch;
        rows = positions;
        count = howMany;
        next = 0;
    }

    public @Nullable Batch next(int demand) {
        Batch result = pipeline.next(demand);
        while (result == null && next < count) {
            int from = next;
            next = joined ? count : from + 1;
            pipeline.open(Objects.requireNonNull(outer), rows, from, next);
            result = pipeline.next(demand);
        }
        if (result != null) {
            origins = Batch.withRoom(origins, result.extent);
            if (joined) {
                long[] positions = pipeline.origins(result);
                for (int i = 0; i < result.size; i++) {
                    origins[result.rows[i]] = (int) positions[result.rows[i]];
                }
            } else {
                Arrays.fill(origins, 0, result.extent, rows[next - 1]);
            }
        }
        return result;
    }

    /** Says that the row which the last result came from needs no more. A joined pipeline may give more all the same. */
    public void skipRest() {
        if (!joined || count == 1) {
            pipeline.close();
        }
    }

    public boolean isDrained() {
        return next == count && pipeline.isDrained();
    }
}
