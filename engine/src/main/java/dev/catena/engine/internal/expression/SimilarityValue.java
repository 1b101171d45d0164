package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.SimilarityFunction;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import dev.catena.storage.internal.VectorSimilarity;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The similarity of two vectors. A stored one is read as floats, and one that many rows share is converted once. */
final class SimilarityValue extends Evaluator {
    private final Execution execution;
    private final VectorSimilarity similarity;
    private final Argument first;
    private final Argument second;
    private final Evaluator inLanguage;
    private final Vector result;
    private final int[] oneRow = new int[1];

    SimilarityValue(Evaluators evaluators, Expression.Call call, SimilarityFunction function, Evaluator inLanguage) {
        this.execution = evaluators.execution();
        this.similarity = function.similarity();
        this.first = new Argument(evaluators, call.arguments().get(0));
        this.second = new Argument(evaluators, call.arguments().get(1));
        this.inLanguage = inLanguage;
        this.result = execution.newVector();
    }

    @Override
    public Vector evaluate(Batch batch, int[] rows, int count) {
        Vector ones = first.evaluator.evaluate(batch, rows, count);
        Vector others = second.evaluator.evaluate(batch, rows, count);
        @Nullable Object[] scores = result.asObjects(batch.extent);
        for (int i = 0; i < count; i++) {
            float[] one = first.at(ones, rows[i]);
            float[] other = one == null ? null : second.at(others, rows[i]);
            double distance = one == null || other == null || one.length != other.length || one.length == 0
                    ? Double.NaN
                    : similarity.distance(one, other);
            oneRow[0] = rows[i];
            scores[rows[i]] = Double.isFinite(distance)
                    ? (Object) similarity.score(distance)
                    : inLanguage.evaluate(batch, oneRow, 1).get(rows[i]);
        }
        first.forget();
        second.forget();
        result.narrow(rows, count);
        return result;
    }

    private final class Argument {
        /** Gives the element, if there is a key; otherwise the value. */
        final Evaluator evaluator;

        private final @Nullable String key;
        private @Nullable Object lastValue;
        private float @Nullable [] lastVector;

        Argument(Evaluators evaluators, Expression expression) {
            Expression.Property stored =
                    expression instanceof Expression.Property property && property.subject() instanceof Variable
                            ? property
                            : null;
            this.evaluator = evaluators.of(stored == null ? expression : stored.subject());
            this.key = stored == null ? null : stored.key();
        }

        /** Null leaves the row to the language. */
        float @Nullable [] at(Vector values, int row) {
            if (key != null && values.type.isElement()) {
                return values.isNull(row)
                        ? null
                        : execution
                                .view()
                                .vector(
                                        values.type.kind(),
                                        values.longs[row],
                                        execution.host.store().keys().find(key));
            }
            Object value = values.get(row);
            value = key == null ? value : value instanceof Map<?, ?> map ? map.get(key) : null;
            if (value != lastValue) {
                lastVector = value instanceof List<?> ? VectorSimilarity.vectorOf(value) : null;
                lastValue = value;
            }
            return lastVector;
        }

        void forget() {
            lastValue = null;
            lastVector = null;
        }
    }
}
