package dev.catena.internal.value;

import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.jspecify.annotations.Nullable;

/** A {@code by()} modulator whose results are converted. It prints as the modulator does. */
@SuppressWarnings("try") // It comes with the class that TinkerPop has us extend.
final class ConvertedTraversal extends AbstractLambdaTraversal<Object, Object> {
    private static final long serialVersionUID = 1;

    private final Conversion conversion;

    ConvertedTraversal(Traversal.Admin<Object, Object> modulator, Conversion conversion) {
        this.bypassTraversal = modulator;
        this.conversion = conversion;
    }

    @Override
    public @Nullable Object next() {
        return conversion.apply(super.next());
    }

    @Override
    public String toString() {
        return bypassTraversal.toString();
    }
}
