package dev.catena.internal.dialect;

import dev.catena.engine.internal.plan.Aggregator;
import dev.catena.engine.internal.plan.Fold;
import dev.catena.internal.value.Extreme;
import dev.catena.internal.value.GroupMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.util.NumberHelper;
import org.jspecify.annotations.Nullable;

/** Gremlin's reducing steps. Those over numbers have no result for no values, and null for nothing but nulls. */
public final class Folds {
    public static final Fold SUM = new Fold("sum", Fold.Kind.SUM, () -> new Total(false));
    public static final Fold MEAN = new Fold("mean", Fold.Kind.AVERAGE, () -> new Total(true));
    public static final Fold MIN = new Fold("min", Fold.Kind.MIN, () -> new Best(Extreme.MIN));
    public static final Fold MAX = new Fold("max", Fold.Kind.MAX, () -> new Best(Extreme.MAX));
    public static final Fold LIST = new Fold("fold", Fold.Kind.LIST, Members::new);

    /** Of entries whose keys all differ. */
    public static final Fold MAP = new Fold("map", Fold.Kind.OTHER_KEEPING_VALUES, () -> new Groups(new GroupMap()));

    public static final Fold ORDERED_MAP =
            new Fold("map", Fold.Kind.OTHER_KEEPING_VALUES, () -> new Groups(new LinkedHashMap<>()));

    private Folds() {}

    @SuppressWarnings("serial") // It is read back only by the query that wrote it.
    private static final class Total implements Aggregator, Serializable {
        private final boolean averages;
        private boolean started;
        private @Nullable Number sum;
        private long count;

        Total(boolean averages) {
            this.averages = averages;
        }

        @Override
        public void add(@Nullable Object value, @Nullable Object option) {
            add(value, option, 1);
        }

        @Override
        public void add(@Nullable Object value, @Nullable Object option, long times) {
            Number number = (Number) Nulls.unmark(value);
            started = true;
            if (number != null) {
                addTotal(
                        NumberHelper.mul(
                                number, averages ? (Number) times : NumberHelper.coerceTo(times, number.getClass())),
                        times);
            }
        }

        @Override
        public void addTotal(Number total, long values) {
            started = true;
            sum = sum == null ? total : NumberHelper.add(sum, total);
            count += values;
        }

        @Override
        public void merge(Aggregator later) {
            Total other = (Total) later;
            started |= other.started;
            if (other.sum != null) {
                addTotal(other.sum, other.count);
            }
        }

        @Override
        public @Nullable Object result() {
            return started ? Nulls.mark(averages && sum != null ? NumberHelper.div(sum, count, true) : sum) : null;
        }
    }

    @SuppressWarnings("serial") // It is read back only by the query that wrote it.
    private static final class Best implements Aggregator, Serializable {
        private final Extreme extreme;
        private @Nullable Object best;

        Best(Extreme extreme) {
            this.extreme = extreme;
        }

        @Override
        public void add(@Nullable Object value, @Nullable Object option) {
            Object next = Extreme.ordered(Nulls.unmark(value));
            best = Nulls.mark(best == null ? next : extreme.apply(Nulls.unmark(best), next));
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

    private static final class Members implements Aggregator {
        private final List<@Nullable Object> members = new ArrayList<>();

        @Override
        public void add(@Nullable Object value, @Nullable Object option) {
            members.add(Nulls.unmark(value));
        }

        @Override
        public Object result() {
            return members;
        }
    }

    private record Groups(Map<@Nullable Object, @Nullable Object> groups) implements Aggregator {

        @Override
        public void add(@Nullable Object value, @Nullable Object option) {
            Map.Entry<?, ?> entry = (Map.Entry<?, ?>) Objects.requireNonNull(value);
            groups.put(entry.getKey(), entry.getValue());
        }

        @Override
        public Object result() {
            return groups;
        }
    }
}
