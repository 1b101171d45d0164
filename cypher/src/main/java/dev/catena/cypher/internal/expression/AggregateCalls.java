package dev.catena.cypher.internal.expression;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.function.AggregateFunction;
import dev.catena.cypher.internal.function.Aggregates;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.engine.internal.plan.Aggregator;
import dev.catena.engine.internal.plan.Fold;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Cypher's aggregates as the engine's folds. */
public final class AggregateCalls {
    private AggregateCalls() {}

    public static Fold foldOf(Expr aggregate) {
        if (!(aggregate instanceof Expr.Call call) || call.name().equals("count")) {
            return Fold.COUNT;
        }
        AggregateFunction function = Objects.requireNonNull(Aggregates.find(call.name()));
        return new Fold(
                function.name(),
                function.kind(),
                () -> new Placed(call.span(), function.starter().get()));
    }

    /** Gives an aggregator's failures their place. */
    private record Placed(Span span, Aggregator aggregator) implements Aggregator, Serializable {
        @Override
        public void add(@Nullable Object value, @Nullable Object option) {
            add(value, option, 1);
        }

        @Override
        public void add(@Nullable Object value, @Nullable Object option, long times) {
            try {
                aggregator.add(value, option, times);
            } catch (CypherException failure) {
                throw span.locate(failure);
            }
        }

        @Override
        public void addTotal(Number sum, long count) {
            try {
                aggregator.addTotal(sum, count);
            } catch (CypherException failure) {
                throw span.locate(failure);
            }
        }

        @Override
        public void merge(Aggregator later) {
            try {
                aggregator.merge(later instanceof Placed placed ? placed.aggregator : later);
            } catch (CypherException failure) {
                throw span.locate(failure);
            }
        }

        /** A part that spills is only merged afterwards, and need not take the statement's text along. */
        private Object writeReplace() {
            return aggregator;
        }

        @Override
        public @Nullable Object kept() {
            return aggregator.kept();
        }

        @Override
        public @Nullable Object result() {
            return aggregator.result();
        }
    }
}
