package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.Variable;
import java.util.List;
import java.util.stream.Stream;

/** Some variables of an operator's input as an array of vectors, which is how rows are held, and the way back. */
final class HeldColumns {
    /** Vectors to read held rows into. */
    final Vector[] outputs;

    private final int[] from;
    private final int[] to;
    private final Vector[] inputs;

    /** Adds the variables to the output's layout. */
    HeldColumns(Site site, List<Variable> variables, Layout output) {
        this.from = site.input().columnsOf(variables);
        this.to = variables.stream().mapToInt(output::add).toArray();
        this.inputs = new Vector[from.length];
        this.outputs = site.execution().newVectors(from.length);
    }

    /** Some first, and then the others that are read after. */
    static List<Variable> live(Site site, List<Variable> first) {
        return Stream.concat(first.stream(), site.input().variables(site.live()).stream())
                .distinct()
                .toList();
    }

    int width() {
        return from.length;
    }

    Vector[] of(Batch batch) {
        for (int i = 0; i < from.length; i++) {
            inputs[i] = batch.column(from[i]);
        }
        return inputs;
    }

    /** Makes the first so many vectors a batch's columns. */
    Batch install(Vector[] vectors, Batch batch) {
        for (int i = 0; i < to.length; i++) {
            batch.setColumn(to[i], vectors[i]);
        }
        return batch;
    }
}
