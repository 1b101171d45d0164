package dev.catena.internal.strategy;

import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.Isolation;
import dev.catena.storage.StoreOptions;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.jspecify.annotations.Nullable;

/** Tells the caller's transaction, before a traversal reads, which isolation it asks for and whether it writes. */
final class TransactionOptions {
    private TransactionOptions() {}

    static void apply(Traversal.Admin<?, ?> root, @Nullable OptionsStrategy options, GraphAccess access) {
        if (options != null && options.getOptions().containsKey(StoreOptions.ISOLATION)) {
            access.setIsolation(Isolation.of(options.getOptions().get(StoreOptions.ISOLATION)));
        }
        for (Step<?, ?> step : root.getSteps()) {
            if (writes(step)) {
                access.transaction().expectWrites();
                return;
            }
        }
    }

    private static boolean writes(Step<?, ?> step) {
        return step instanceof Mutating
                || (step instanceof TraversalParent parent
                        && TraversalHelper.anyStepRecursively(Mutating.class::isInstance, parent));
    }
}
