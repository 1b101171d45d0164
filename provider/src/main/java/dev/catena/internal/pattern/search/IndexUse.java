package dev.catena.internal.pattern.search;

import dev.catena.engine.internal.memory.Reservation;
import dev.catena.internal.pattern.Comparison;
import dev.catena.internal.pattern.Dialect;
import dev.catena.internal.pattern.Operand;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An index and the conditions that narrow it: equalities on its first keys, then bounds or a prefix on the next. */
final class IndexUse {
    /** Past this many ranges, further keys of a composite index are left to the checks. */
    private static final int MAX_COMBINED_RANGES = 4096;

    final IndexDefinition index;
    private static final long RANGE_BYTES = 128;

    private final Reservation.Account memory;
    final List<PropertyCheck> equalities = new ArrayList<>(1);
    private final List<PropertyCheck> bounds = new ArrayList<>(0);
    private final Catalog catalog;

    IndexUse(Catalog catalog, IndexDefinition index, List<PropertyCheck> conditions) {
        this.catalog = catalog;
        this.memory = catalog.row.account();
        this.index = index;
        for (int key : index.keys()) {
            PropertyCheck equality = null;
            for (PropertyCheck condition : conditions) {
                if (condition.key == key && condition.narrows()) {
                    if (!condition.isEquality()) {
                        bounds.add(condition);
                    } else if (equality == null || condition.comparison == Comparison.EQUAL) {
                        equality = condition;
                    }
                }
            }
            if (equality == null) {
                return;
            }
            equalities.add(equality);
            bounds.clear();
        }
    }

    /** Grows with how much of the index the conditions pin down; zero if they do not narrow it. */
    int strength() {
        return 2 * equalities.size() + (bounds.isEmpty() ? 0 : 1);
    }

    boolean findsAtMostOne() {
        return index.unique()
                && equalities.size() == index.keys().size()
                && equalities.stream().allMatch(check -> check.comparison == Comparison.EQUAL);
    }

    /** Whether the entries of one range are in the order of a key. */
    boolean ordersBy(int key) {
        return equalities.size() < index.keys().size() && index.keys().get(equalities.size()) == key;
    }

    boolean uses(Check check) {
        return equalities.contains(check) || bounds.contains(check);
    }

    /** The slots that the operands read. */
    long needs() {
        long needs = 0;
        for (PropertyCheck check : equalities) {
            needs |= check.property().operand().needs();
        }
        for (PropertyCheck check : bounds) {
            needs |= check.property().operand().needs();
        }
        return needs;
    }

    /** Whether its ranges are known before the search starts. */
    boolean isConstant() {
        return allConstant(equalities) && allConstant(bounds);
    }

    private static boolean allConstant(List<PropertyCheck> checks) {
        for (PropertyCheck check : checks) {
            if (check.property().operand() instanceof Operand.Computed) {
                return false;
            }
        }
        return true;
    }

    /** Ranges that hold every element that passes, for the present row; or null if no range of the index does. */
    @Nullable
    List<KeyRange> ranges() {
        List<List<@Nullable Object>> prefixes = List.of(List.of());
        for (PropertyCheck equality : equalities) {
            Collection<?> values = valuesOf(equality);
            if (values == null
                    || (prefixes.size() > 1 && (long) prefixes.size() * values.size() > MAX_COMBINED_RANGES)) {
                return equality == equalities.get(0) ? null : whole(prefixes);
            }
            List<@Nullable Object> points = new ArrayList<>(values.size());
            for (Object value : values) {
                if (isGremlin() && FloatRounding.blurs(value)) {
                    return around(prefixes, values);
                } else if (isGremlin() || value != null) {
                    points.add(value);
                    addTwin(value, points);
                }
            }
            prefixes = extend(prefixes, points);
        }
        return bounds.isEmpty() ? whole(prefixes) : bounded(prefixes);
    }

    private boolean isGremlin() {
        return catalog.dialect == Dialect.GREMLIN;
    }

    private void addTwin(@Nullable Object value, List<@Nullable Object> points) {
        Object twin = isGremlin() ? FloatRounding.twin(value) : null;
        if (twin != null) {
            points.add(twin);
        }
    }

    private @Nullable Collection<?> valuesOf(PropertyCheck equality) {
        Object value = equality.operand.get();
        Collection<?> values;
        if (equality.comparison == Comparison.EQUAL || value == null) {
            values = Collections.singleton(value);
        } else if (value instanceof Collection<?> members) {
            memory.resize(Math.max(memory.bytes(), RANGE_BYTES * members.size()));
            values = members;
        } else {
            return null;
        }
        for (Object member : values) {
            if (meansSeveralValues(member, equality.key)) {
                return null;
            }
        }
        return values;
    }

    /** Cypher sees a key's several values as one list, but the index holds them one by one. */
    private boolean meansSeveralValues(@Nullable Object value, int key) {
        return value instanceof Collection && !isGremlin() && isMultiValued(key);
    }

    private boolean isMultiValued(int key) {
        return index.kind() == Kind.VERTEX && catalog.row.view().isMultiValued(key);
    }

    private static List<List<@Nullable Object>> extend(
            List<List<@Nullable Object>> prefixes, List<@Nullable Object> points) {
        List<List<@Nullable Object>> longer = new ArrayList<>(prefixes.size() * points.size());
        for (List<@Nullable Object> prefix : prefixes) {
            for (Object point : points) {
                List<@Nullable Object> values = new ArrayList<>(prefix.size() + 1);
                values.addAll(prefix);
                values.add(point);
                longer.add(values);
            }
        }
        return longer;
    }

    private static List<KeyRange> whole(List<List<@Nullable Object>> prefixes) {
        List<KeyRange> ranges = new ArrayList<>(prefixes.size());
        for (List<@Nullable Object> prefix : prefixes) {
            ranges.add(new KeyRange(prefix, null, null, null));
        }
        return ranges;
    }

    private static List<KeyRange> around(List<List<@Nullable Object>> prefixes, Collection<?> values) {
        List<KeyRange> ranges = new ArrayList<>();
        for (Object value : values) {
            if (value instanceof Number) {
                for (KeyRange range : whole(prefixes)) {
                    ranges.add(range.between(FloatRounding.least(value), FloatRounding.greatest(value)));
                }
            } else {
                ranges.addAll(whole(extend(prefixes, Collections.singletonList(value))));
            }
        }
        return ranges;
    }

    private @Nullable List<KeyRange> bounded(List<List<@Nullable Object>> prefixes) {
        Object lower = null;
        Object upper = null;
        String start = null;
        for (PropertyCheck bound : bounds) {
            Object value = bound.operand.get();
            if (value == null) {
                // In Gremlin null is at least and at most null.
                return isGremlin() ? whole(extend(prefixes, Collections.singletonList(null))) : List.of();
            } else if (meansSeveralValues(value, bound.key)) {
                return equalities.isEmpty() ? null : whole(prefixes);
            }
            switch (bound.comparison) {
                case STARTS_WITH -> start = value instanceof String text ? text : start;
                case LESS, LESS_OR_EQUAL ->
                    upper = isGremlin() ? FloatRounding.greatest(value) : CodePointBounds.above(value);
                default -> lower = isGremlin() ? FloatRounding.least(value) : CodePointBounds.below(value);
            }
        }
        if (lower != null && upper != null && isGremlin() && isMultiValued(bounds.get(0).key)) {
            // The two conditions may be met by different values of the key.
            upper = null;
        }
        List<KeyRange> ranges = new ArrayList<>(prefixes.size());
        for (KeyRange range : whole(prefixes)) {
            ranges.add(start == null ? range.between(lower, upper) : range.startingWith(start));
        }
        return ranges;
    }
}
