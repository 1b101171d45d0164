package dev.catena.engine.internal.batch;

import dev.catena.engine.internal.plan.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Copies some variables from the batches of one layout to those of another, into vectors of its own. */
public final class ColumnCopy {
    private final int[] from;
    private final int[] to;
    private final Vector[] vectors;

    /** Adds the variables to the target. */
    public ColumnCopy(VectorContext context, List<Variable> variables, Layout source, Layout target) {
        this.from = source.columnsOf(variables);
        this.to = variables.stream().mapToInt(target::add).toArray();
        this.vectors = variables.stream().map(variable -> new Vector(context)).toArray(Vector[]::new);
    }

    /** Gives each row of the target the values of the source's row at the position given for it. */
    public void gather(Batch source, int[] positions, Batch target) {
        for (int i = 0; i < from.length; i++) {
            vectors[i].gather(source.column(from[i]), positions, target);
            target.setColumn(to[i], vectors[i]);
        }
    }

    /** The same for a target that selects all its positions. A negative position, or no source, stands for nulls. */
    public void gatherOrNull(@Nullable Batch source, int[] positions, Batch target) {
        for (int i = 0; i < from.length; i++) {
            if (source == null) {
                vectors[i].fill(null, target.extent);
            } else {
                vectors[i].gatherOrNull(source.column(from[i]), positions, target.extent);
            }
            target.setColumn(to[i], vectors[i]);
        }
    }

    /** Gives every row of the target the values of one row of the source. */
    public void repeat(Batch source, int position, Batch target) {
        for (int i = 0; i < from.length; i++) {
            vectors[i].repeat(source.column(from[i]), position, target.extent);
            target.setColumn(to[i], vectors[i]);
        }
    }

    /** Turns the elements that were just copied into objects, which outlast their removal and their transaction. */
    public void boxElements(Batch target) {
        for (Vector vector : vectors) {
            if (vector.type.isElement()) {
                vector.widen(target.rows, target.size);
            }
        }
    }
}
