package dev.catena.cypher.internal.expression;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.function.AggregateFunction;
import dev.catena.cypher.internal.function.Aggregates;
import dev.catena.cypher.internal.function.Aggregator;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.run.Holding;
import dev.catena.cypher.internal.step.Aggregation;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.value.Equivalence;
import dev.catena.cypher.internal.value.ValueLayout;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Compiles calls of aggregates. */
public final class AggregateCalls {
    private static final int EMPTY_COLLECTION_BYTES = 128;

    private AggregateCalls() {}

    public static Aggregation compile(Compiler compiler, Expr aggregate) {
        if (!(aggregate instanceof Expr.Call call)) {
            return counting(row -> 1);
        }
        Evaluator value = compiler.compile(call.children().get(0));
        Evaluator option =
                call.children().size() > 1 ? compiler.compile(call.children().get(1)) : row -> null;
        AggregateFunction function = Objects.requireNonNull(Aggregates.find(call.name()));
        return memory -> new Values(call, function, value, option, memory);
    }

    /** A count to which each row adds its weight. */
    public static Aggregation counting(ToLongFunction<Object[]> weight) {
        return memory -> new Aggregation.Total() {
            private long count;

            @Override
            public void add(Object[] row) {
                count += weight.applyAsLong(row);
            }

            @Override
            public Object result() {
                return count;
            }
        };
    }

    /** Gives an aggregator the values that are not null and, for DISTINCT, not repeated. */
    private static final class Values implements Aggregation.Total {
        private final Expr.Call call;
        private final Evaluator value;
        private final Evaluator option;
        private final Holding memory;
        private final Aggregator aggregator;
        private final boolean keepsValues;
        private final @Nullable Set<Object> seen;

        /** The size of the value that min() or max() is keeping. */
        private long extremeBytes;

        Values(Expr.Call call, AggregateFunction function, Evaluator value, Evaluator option, Holding memory) {
            this.call = call;
            this.value = value;
            this.option = option;
            this.memory = memory;
            this.aggregator = function.start();
            this.keepsValues = function.keepsValues();
            this.seen = call.distinct() ? new HashSet<>() : null;
            memory.add(seen == null && !keepsValues ? 0 : EMPTY_COLLECTION_BYTES);
        }

        @Override
        public void add(Object[] row) {
            Object next = value.evaluate(row);
            Object key = next == null || seen == null ? next : Equivalence.key(next);
            if (next == null || (seen != null && !seen.add(key))) {
                return;
            }
            try {
                if (seen != null) {
                    memory.addEntry(key);
                }
                if (keepsValues && (seen == null || key != next)) {
                    memory.addValue(next);
                }
                aggregator.add(next, option.evaluate(row));
                if (!keepsValues && !(next instanceof Number) && aggregator.result() == next) {
                    long size = ValueLayout.sizeOf(next);
                    memory.add(size - extremeBytes);
                    extremeBytes = size;
                }
            } catch (CypherException failure) {
                throw call.span().locate(failure);
            }
        }

        @Override
        public @Nullable Object result() {
            return aggregator.result();
        }
    }
}
