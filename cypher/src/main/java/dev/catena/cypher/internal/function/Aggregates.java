package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.Ordering;
import dev.catena.cypher.internal.value.ValueType;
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
                    new AggregateFunction("count", ANY, Types.INTEGER, false, Count::new),
                    new AggregateFunction("collect", ANY, Types.LIST, true, Collect::new),
                    new AggregateFunction("min", ANY, Types.ANY, false, () -> new Extreme(-1)),
                    new AggregateFunction("max", ANY, Types.ANY, false, () -> new Extreme(1)),
                    new AggregateFunction(
                            "sum", List.of(Statistics.AMOUNT), Statistics.AMOUNT, false, Statistics.Sum::new),
                    new AggregateFunction(
                            "avg", List.of(Statistics.AMOUNT), Statistics.AMOUNT, false, Statistics.Average::new),
                    new AggregateFunction("stDev", NUMBER, Types.FLOAT, false, () -> new Statistics.Deviation(true)),
                    new AggregateFunction("stDevP", NUMBER, Types.FLOAT, false, () -> new Statistics.Deviation(false)),
                    new AggregateFunction(
                            "percentileCont", TWO_NUMBERS, Types.NUMBER, true, () -> new Statistics.Percentile(true)),
                    new AggregateFunction(
                            "percentileDisc", TWO_NUMBERS, Types.NUMBER, true, () -> new Statistics.Percentile(false)))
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

    private static final class Count implements Aggregator {
        private long count;

        @Override
        public void add(Object value, @Nullable Object option) {
            count++;
        }

        @Override
        public Object result() {
            return count;
        }
    }

    private static final class Collect implements Aggregator {
        private final List<Object> values = new ArrayList<>();

        @Override
        public void add(Object value, @Nullable Object option) {
            values.add(value);
        }

        @Override
        public Object result() {
            return values;
        }
    }

    private static final class Extreme implements Aggregator {
        private final int direction;
        private @Nullable Object best;

        Extreme(int direction) {
            this.direction = direction;
        }

        @Override
        public void add(Object value, @Nullable Object option) {
            if (best == null || Integer.signum(Ordering.compare(value, best)) == direction) {
                best = value;
            }
        }

        @Override
        public @Nullable Object result() {
            return best;
        }
    }
}
