package dev.catena.engine.internal.plan;

import dev.catena.storage.internal.VectorSimilarity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A language's function of two vectors. Where both are sound it gives their score, so the engine may work that out itself,
 * and an index may find the greatest.
 */
public record SimilarityFunction(VectorSimilarity similarity, ScalarFunction otherwise) implements ScalarFunction {
    @Override
    public @Nullable Object apply(Object state, @Nullable Object[] arguments) {
        return otherwise.apply(state, arguments);
    }

    /** A call of one, between an element's property and something else. */
    public record Use(VectorSimilarity similarity, Variable element, String key, Expression other) {}

    /** One for each argument that is an element's property; none for any other expression. */
    public static List<Use> usesIn(Expression expression) {
        List<Use> uses = new ArrayList<>(0);
        if (expression instanceof Expression.Call call && call.function() instanceof SimilarityFunction function) {
            for (int side = 0; side < 2; side++) {
                if (call.arguments().get(side) instanceof Expression.Property property
                        && property.subject() instanceof Variable element) {
                    uses.add(new Use(
                            function.similarity,
                            element,
                            property.key(),
                            call.arguments().get(1 - side)));
                }
            }
        }
        return uses;
    }
}
