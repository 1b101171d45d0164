package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Operators;
import dev.catena.cypher.internal.value.Ordering;
import dev.catena.cypher.internal.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The aggregates over numbers. Sums and averages also take durations, though not together with numbers. */
final class Statistics {
    static final Set<ValueType> AMOUNT = Types.union(Types.NUMBER, Types.DURATION);

    private Statistics() {}

    static final class Sum implements Aggregator {
        private @Nullable Object sum;

        @Override
        public void add(Object value, @Nullable Object option) {
            Types.require("sum", AMOUNT, value);
            sum = sum == null ? value : Operators.add(sum, value);
        }

        @Override
        public Object result() {
            return sum == null ? (Object) 0L : sum;
        }
    }

    static final class Average implements Aggregator {
        private @Nullable Object sum;
        private long count;

        @Override
        public void add(Object value, @Nullable Object option) {
            Types.require("avg", AMOUNT, value);
            // As floats, integers whose sum would overflow still have an average.
            Object amount = value instanceof Long integer ? (Object) integer.doubleValue() : value;
            sum = sum == null ? amount : Operators.add(sum, amount);
            count++;
        }

        @Override
        public @Nullable Object result() {
            return Operators.divide(sum, count);
        }
    }

    /** By Welford's method, which keeps no values and loses no digits to a large mean. */
    static final class Deviation implements Aggregator {
        private final boolean ofSample;
        private long count;
        private double mean;
        private double squares;

        Deviation(boolean ofSample) {
            this.ofSample = ofSample;
        }

        @Override
        public void add(Object value, @Nullable Object option) {
            Types.require(ofSample ? "stDev" : "stDevP", Types.NUMBER, value);
            double number = ((Number) value).doubleValue();
            double distance = number - mean;
            mean += distance / ++count;
            squares += distance * (number - mean);
        }

        @Override
        public @Nullable Object result() {
            if (count == 0) {
                return null;
            }
            return count == 1 ? 0.0 : Math.sqrt(squares / (ofSample ? count - 1 : count));
        }
    }

    static final class Percentile implements Aggregator {
        private final boolean interpolates;
        private final List<Number> values = new ArrayList<>();
        private double fraction;

        Percentile(boolean interpolates) {
            this.interpolates = interpolates;
        }

        @Override
        public void add(Object value, @Nullable Object option) {
            String name = interpolates ? "percentileCont" : "percentileDisc";
            Types.require(name, Types.NUMBER, value);
            if (values.isEmpty()) {
                Types.require(name, Types.NUMBER, option);
                fraction = ((Number) Objects.requireNonNull(option)).doubleValue();
                if (!(fraction >= 0 && fraction <= 1)) {
                    throw Errors.outOfRange(name + "() expected a percentile from 0.0 to 1.0 but found " + option);
                }
            }
            values.add((Number) value);
        }

        @Override
        public @Nullable Object result() {
            if (values.isEmpty()) {
                return null;
            }
            values.sort(Ordering::compare);
            if (!interpolates) {
                return values.get(Math.max(0, (int) Math.ceil(fraction * values.size()) - 1));
            }
            double position = fraction * (values.size() - 1);
            int below = (int) position;
            double weight = position - below;
            if (weight == 0) {
                return values.get(below);
            }
            double lower = values.get(below).doubleValue();
            double upper = values.get(below + 1).doubleValue();
            return lower * (1 - weight) + upper * weight;
        }
    }
}
