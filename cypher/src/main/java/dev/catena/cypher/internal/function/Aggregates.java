package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.Ordering;
import dev.catena.cypher.internal.value.ValueType;
import dev.catena.engine.internal.plan.Aggregator;
import dev.catena.engine.internal.plan.Fold;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of aggregates, and the code of those that take any value. */
public final class Aggregates {
    private static final List<Set<ValueType>> ANY = List.of(Types.ANY);
    private static final List<Set<ValueType>> NUMBER = List.of(Types.NUMBER);
    private static final List<Set<ValueType>> TWO_NUMBERS = List.of(Types.NUMBER, Types.NUMBER);

    private static final Map<String, AggregateFunction> BY_NAME = Stream.of(
                    new AggregateFunction("count", ANY, Types.INTEGER, Fold.Kind.COUNT, Fold.COUNT.starter()),
                    new AggregateFunction("collect", ANY, Types.LIST, Fold.Kind.LIST, Collect::new),
                    new AggregateFunction("min", ANY, Types.ANY, Fold.Kind.MIN, () -> new Extreme(-1)),
                    new AggregateFunction("max", ANY, Types.ANY, Fold.Kind.MAX, () -> new Extreme(1)),
                    new AggregateFunction(
                            "sum", List.of(Statistics.AMOUNT), Statistics.AMOUNT, Fold.Kind.SUM, Statistics.Sum::new),
                    new AggregateFunction(
                            "avg",
                            List.of(Statistics.AMOUNT),
                            Statistics.AMOUNT,
                            Fold.Kind.AVERAGE,
                            Statistics.Average::new),
                    new AggregateFunction(
                            "stDev", NUMBER, Types.FLOAT, Fold.Kind.OTHER, () -> new Statistics.Deviation(true)),
                    new AggregateFunction(
                            "stDevP", NUMBER, Types.FLOAT, Fold.Kind.OTHER, () -> new Statistics.Deviation(false)),
                    new AggregateFunction(
                            "percentileCont",
                            TWO_NUMBERS,
                            Types.NUMBER,
                            Fold.Kind.OTHER_KEEPING_VALUES,
                            () -> new Statistics.Percentile(true)),
                    new AggregateFunction(
                            "percentileDisc",
                            TWO_NUMBERS,
                            Types.NUMBER,
                            Fold.Kind.OTHER_KEEPING_VALUES,
                            () -> new Statistics.Percentile(false)))
            .collect(Collectors.toUnmodifiableMap(
                    function -> function.name().toLowerCase(Locale.ROOT), function -> function));

    private Aggregates() {}

    public static @Nullable AggregateFunction find(String lowerCaseName) {
        return BY_NAME.get(lowerCaseName);
    }

    /** The names as documented, sorted. */
    public static List<String> names() {
        return BY_NAME.values().stream().map(AggregateFunction::name).sorted().toList();
    }

    private static final class Collect implements Aggregator {
        private final List<@Nullable Object> values = new ArrayList<>();

        @Override
        public void add(@Nullable Object value, @Nullable Object option) {
            values.add(value);
        }

        @Override
        public Object result() {
            return values;
        }
    }

    @SuppressWarnings("serial") // It is read back only by the query that wrote it.
    private static final class Extreme implements Aggregator, Serializable {
        private final int direction;
        private @Nullable Object best;

        Extreme(int direction) {
            this.direction = direction;
        }

        @Override
        public void add(@Nullable Object value, @Nullable Object option) {
            if (best == null || Integer.signum(Ordering.compare(value, best)) == direction) {
                best = value;
            }
        }

        @Override
        public void merge(Aggregator later) {
            if (later.result() != null) {
                add(later.result(), null);
            }
        }

        @Override
        public @Nullable Object kept() {
            return best;
        }

        @Override
        public @Nullable Object result() {
            return best;
        }
    }
}
