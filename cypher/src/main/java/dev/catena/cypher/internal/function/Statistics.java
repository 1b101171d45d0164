package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Limits;
import dev.catena.cypher.internal.value.Operators;
import dev.catena.cypher.internal.value.Ordering;
import dev.catena.cypher.internal.value.ValueType;
import dev.catena.engine.internal.plan.Aggregator;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The aggregates over numbers. Sums and averages also take durations, though not together with numbers. */
final class Statistics {
    static final Set<ValueType> AMOUNT = Types.union(Types.NUMBER, Types.DURATION);

    private Statistics() {}

    @SuppressWarnings("serial") // It is read back only by the query that wrote it.
    static class Sum implements Aggregator, Serializable {
        @Nullable
        Object sum;

        long count;

        @Override
        public final void add(@Nullable Object value, @Nullable Object option) {
            add(value, option, 1);
        }

        @Override
        public void add(@Nullable Object value, @Nullable Object option, long times) {
            Types.require("sum", AMOUNT, value);
            take(value, times);
        }

        final void take(@Nullable Object value, long times) {
            if (value instanceof Number) {
                increase(times == 1 ? value : Operators.multiply(value, times), times);
                return;
            }
            // A duration's product is worked out as a float, and its sum exactly.
            for (long i = 0; i < times; i++) {
                Limits.stopIfInterrupted();
                increase(value, 1);
            }
        }

        final void increase(@Nullable Object amount, long values) {
            sum = sum == null ? amount : Operators.add(sum, amount);
            count += values;
        }

        @Override
        public void addTotal(Number total, long values) {
            increase(total, values);
        }

        @Override
        public final void merge(Aggregator later) {
            if (later instanceof Sum other && other.sum != null) {
                increase(other.sum, other.count);
            }
        }

        @Override
        public @Nullable Object result() {
            return sum == null ? (Object) 0L : sum;
        }
    }

    /** As floats, integers whose sum would overflow still have an average. */
    static final class Average extends Sum {
        private static final long serialVersionUID = 1;

        @Override
        public void add(@Nullable Object value, @Nullable Object option, long times) {
            Types.require("avg", AMOUNT, value);
            take(value instanceof Long integer ? (Object) integer.doubleValue() : value, times);
        }

        @Override
        public void addTotal(Number total, long values) {
            increase(total.doubleValue(), values);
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
        public void add(@Nullable Object value, @Nullable Object option) {
            Types.require(ofSample ? "stDev" : "stDevP", Types.NUMBER, value);
            double number = ((Number) Objects.requireNonNull(value)).doubleValue();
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
        public void add(@Nullable Object value, @Nullable Object option) {
            String name = interpolates ? "percentileCont" : "percentileDisc";
            Types.require(name, Types.NUMBER, value);
            if (values.isEmpty()) {
                Types.require(name, Types.NUMBER, option);
                fraction = ((Number) Objects.requireNonNull(option)).doubleValue();
                if (!(fraction >= 0 && fraction <= 1)) {
                    throw Errors.outOfRange(name + "() expected a percentile from 0.0 to 1.0 but found " + option);
                }
            }
            values.add((Number) Objects.requireNonNull(value));
        }

        @Override
        public @Nullable Object result() {
            if (values.isEmpty()) {
                return null;
            }
            List<? extends Number> sorted = sorted();
            if (!interpolates) {
                return sorted.get(Math.max(0, (int) Math.ceil(fraction * values.size()) - 1));
            }
            double position = fraction * (values.size() - 1);
            int below = (int) position;
            double weight = position - below;
            if (weight == 0) {
                return sorted.get(below);
            }
            double lower = sorted.get(below).doubleValue();
            double upper = sorted.get(below + 1).doubleValue();
            return lower * (1 - weight) + upper * weight;
        }

        private List<? extends Number> sorted() {
            if (values.stream().allMatch(Long.class::isInstance)) {
                return LongArrayList.wrap(
                        values.stream().mapToLong(Number::longValue).sorted().toArray());
            } else if (values.stream().allMatch(Double.class::isInstance)) {
                return DoubleArrayList.wrap(values.stream()
                        .mapToDouble(Number::doubleValue)
                        .sorted()
                        .toArray());
            }
            values.sort(Ordering::compare);
            return values;
        }
    }
}
