package dev.catena.engine.internal.index;

import dev.catena.engine.internal.memory.MemoryAccount;
import dev.catena.engine.internal.pattern.Catalog;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.Seekable;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.run.Dialect;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Region;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An index and the conditions that narrow it: equalities on its first keys, then bounds or a prefix on the next. */
public final class IndexUse {
    /** Past this many ranges, further keys of a composite index are left to the checks. */
    private static final int MAX_COMBINED_RANGES = 4096;

    public final IndexDefinition index;
    private static final long RANGE_BYTES = 128;

    private final MemoryAccount memory;
    public final List<Seekable> equalities = new ArrayList<>(1);
    private final List<Seekable> bounds = new ArrayList<>(0);
    private final Catalog catalog;
    private final Dialect dialect;
    private final boolean requiresValue;

    public IndexUse(Catalog catalog, IndexDefinition index, List<Seekable> conditions) {
        this.catalog = catalog;
        this.dialect = catalog.execution.dialect;
        this.memory = catalog.account();
        this.index = index;
        this.requiresValue = conditions.stream()
                .anyMatch(condition -> condition.key == index.keys().get(0));
        for (int key : index.keys()) {
            Seekable equality = null;
            for (Seekable condition : conditions) {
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

    /** A text index, narrowed by what its key must contain or end with. Its ranges are in no order. Null if nothing says. */
    public static @Nullable IndexUse byPieces(Catalog catalog, IndexDefinition index, List<Seekable> conditions) {
        List<Seekable> pieces = conditions.stream()
                .filter(condition -> condition.key == index.keys().get(0) && condition.narrowsByPiece())
                .toList();
        if (index.type() != IndexType.TEXT || pieces.isEmpty()) {
            return null;
        }
        IndexUse use = new IndexUse(catalog, index, pieces);
        use.bounds.addAll(pieces);
        return use;
    }

    /** Grows with how much of the index the conditions pin down; zero if they do not narrow it. */
    public int strength() {
        return 2 * equalities.size() + (bounds.isEmpty() ? 0 : 1);
    }

    /** Whether an element without the first key fails a condition. */
    public boolean requiresValue() {
        return requiresValue;
    }

    public boolean findsAtMostOne() {
        return index.unique()
                && equalities.size() == index.keys().size()
                && equalities.stream().allMatch(check -> check.comparison == Comparison.EQUAL);
    }

    /** Whether the entries of one range are in the order of a key. */
    public boolean ordersBy(int key) {
        return equalities.size() < index.keys().size() && index.keys().get(equalities.size()) == key;
    }

    public boolean uses(Check check) {
        return Stream.concat(equalities.stream(), bounds.stream()).anyMatch(used -> used.check == check);
    }

    /** The slots that the operands read. */
    public long needs() {
        long needs = 0;
        for (Seekable check : equalities) {
            needs |= check.operand.needs;
        }
        for (Seekable check : bounds) {
            needs |= check.operand.needs;
        }
        return needs;
    }

    public boolean readsRow() {
        return Stream.concat(equalities.stream(), bounds.stream()).anyMatch(used -> used.operand.readsRow);
    }

    /** Whether its ranges are known before the search starts. */
    public boolean isConstant() {
        return allConstant(equalities) && allConstant(bounds);
    }

    private static boolean allConstant(List<Seekable> checks) {
        for (Seekable check : checks) {
            if (!check.operand.isKnown()) {
                return false;
            }
        }
        return true;
    }

    /** Ranges that hold every element that passes, for the present row; or null if no range of the index does. */
    @Nullable
    public List<KeyRange> ranges() {
        if (!bounds.isEmpty() && bounds.get(0).comparison.isOfPiece()) {
            return PieceRanges.of(catalog.view(), index, bounds);
        } else if (bounds.isEmpty() && equalities.size() == 1 && equalities.get(0).comparison == Comparison.EQUAL) {
            // The look-up that most queries start with.
            Object value = equalities.get(0).operand.get();
            if ((value instanceof String || value instanceof Number)
                    && !dialect.equalsARange(value)
                    && dialect.twinKey(value) == null) {
                return List.of(KeyRange.equalTo(value));
            }
        }
        List<List<@Nullable Object>> prefixes = List.of(List.of());
        for (Seekable equality : equalities) {
            Collection<?> values = valuesOf(equality);
            if (values == null
                    || (prefixes.size() > 1 && (long) prefixes.size() * values.size() > MAX_COMBINED_RANGES)) {
                return equality == equalities.get(0) ? null : whole(prefixes);
            }
            List<@Nullable Object> points = new ArrayList<>(values.size());
            for (Object value : values) {
                if (dialect.equalsARange(value)) {
                    return around(prefixes, values);
                } else if (value != null || dialect.storesNull()) {
                    points.add(value);
                    addTwin(value, points);
                }
            }
            prefixes = extend(prefixes, points);
        }
        return bounds.isEmpty() ? whole(prefixes) : bounded(prefixes);
    }

    private void addTwin(@Nullable Object value, List<@Nullable Object> points) {
        Object twin = dialect.twinKey(value);
        if (twin != null) {
            points.add(twin);
        }
    }

    private @Nullable Collection<?> valuesOf(Seekable equality) {
        Object value = equality.operand.get();
        Collection<?> values;
        if (value == null) {
            values = List.of();
        } else if (equality.comparison == Comparison.EQUAL) {
            values = Collections.singleton(value == ColumnReader.STORED_NULL ? null : value);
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

    /** A dialect may see a key's several values as one list, but the index holds them one by one. */
    private boolean meansSeveralValues(@Nullable Object value, int key) {
        return value instanceof Collection && !dialect.testsEachOfSeveral() && isMultiValued(key);
    }

    private boolean isMultiValued(int key) {
        return index.kind() == Kind.VERTEX && catalog.view().isMultiValued(key);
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
            ranges.add(KeyRange.of(prefix));
        }
        return ranges;
    }

    private List<KeyRange> around(List<List<@Nullable Object>> prefixes, Collection<?> values) {
        List<KeyRange> ranges = new ArrayList<>();
        for (Object value : values) {
            if (value instanceof Number) {
                for (KeyRange range : whole(prefixes)) {
                    ranges.add(range.between(dialect.lowerBound(value), dialect.upperBound(value)));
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
        boolean lowerOpen = false;
        boolean upperOpen = false;
        for (Seekable bound : bounds) {
            Object value = bound.operand.get();
            if (value == null) {
                return List.of();
            } else if (value == ColumnReader.STORED_NULL) {
                // Where null is a value, it is at least and at most null.
                return whole(extend(prefixes, Collections.singletonList(null)));
            } else if (meansSeveralValues(value, bound.key)) {
                return equalities.isEmpty() ? null : whole(prefixes);
            }
            if (value instanceof Region region) {
                return whole(prefixes).stream()
                        .flatMap(range -> region.ranges(range).stream())
                        .toList();
            }
            switch (bound.comparison) {
                case STARTS_WITH -> start = value instanceof String text ? text : start;
                case LESS, LESS_OR_EQUAL -> {
                    upperOpen = bound.comparison == Comparison.LESS && mayLeaveOut(value);
                    upper = upperOpen ? value : dialect.upperBound(value);
                }
                default -> {
                    lowerOpen = bound.comparison == Comparison.GREATER && mayLeaveOut(value);
                    lower = lowerOpen ? value : dialect.lowerBound(value);
                }
            }
        }
        if (lower != null && upper != null && dialect.testsEachOfSeveral() && isMultiValued(bounds.get(0).key)) {
            // The two conditions may be met by different values of the key.
            upper = null;
        }
        List<KeyRange> ranges = new ArrayList<>(prefixes.size());
        for (KeyRange range : whole(prefixes)) {
            ranges.add(
                    start == null ? range.between(lower, upper).open(lowerOpen, upperOpen) : range.startingWith(start));
        }
        return ranges;
    }

    /** Whether a strict test fails for all that an open bound leaves out. At the last key, entries tell how numbers were rounded. */
    private boolean mayLeaveOut(Object bound) {
        return Kinds.standsForItsKey(bound, dialect)
                || (equalities.size() + 1 == index.keys().size()
                        && (bound instanceof Integer || (bound instanceof Long whole && whole == whole.intValue())));
    }
}
