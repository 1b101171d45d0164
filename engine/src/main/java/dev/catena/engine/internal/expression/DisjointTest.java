package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Route;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Execution;
import java.util.Arrays;
import java.util.Objects;

/** Whether two edges or paths share no edge. */
final class DisjointTest extends Condition {
    private final int firstColumn;
    private final int secondColumn;

    DisjointTest(Execution execution, int firstColumn, int secondColumn) {
        super(execution);
        this.firstColumn = firstColumn;
        this.secondColumn = secondColumn;
    }

    @Override
    void test(Batch batch, int[] rows, int count, long[] truths) {
        Vector first = batch.column(firstColumn);
        Vector second = batch.column(secondColumn);
        boolean edges = first.type == Vector.Type.EDGE && second.type == Vector.Type.EDGE;
        for (int i = 0; i < count; i++) {
            int row = rows[i];
            truths[row] = (edges ? first.longs[row] == second.longs[row] : overlap(first, second, row)) ? 0 : 1;
        }
    }

    private static boolean overlap(Vector first, Vector second, int row) {
        if (first.type == Vector.Type.EDGE) {
            return overlap(second, first, row);
        }
        Route route = (Route) Objects.requireNonNull(first.objects[row]);
        return second.type == Vector.Type.EDGE
                ? route.uses(second.longs[row])
                : Arrays.stream(((Route) Objects.requireNonNull(second.objects[row])).edges())
                        .anyMatch(route::uses);
    }
}
