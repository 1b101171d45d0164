package dev.catena.internal.dialect;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.ScalarFunction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Column;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** What Gremlin's local steps make of a list, a set, a map or one of its entries. */
public enum Members implements ScalarFunction {
    UNFOLD,
    KEYS,
    VALUES,
    COUNT,
    /** Its further arguments say how many to pass over, and how many to keep. */
    RANGE,
    /** The part of a traverser, given as an array, that the second argument numbers. */
    PART;

    public Expression.Call of(Expression... arguments) {
        return new Expression.Call(name().toLowerCase(Locale.ROOT) + "()", this, List.of(arguments), Purity.TOTAL);
    }

    @Override
    public @Nullable Object apply(Object state, @Nullable Object[] arguments) {
        Object whole = arguments[0];
        if (whole == null) {
            return null;
        }
        return switch (this) {
            case UNFOLD -> Several.of(members(whole));
            case KEYS -> Nulls.mark(Column.keys.apply(whole));
            case VALUES -> Nulls.mark(Column.values.apply(whole));
            case COUNT -> count(Nulls.unmark(whole));
            case RANGE -> range(whole, number(arguments[1]), number(arguments[2]));
            case PART -> ((Object[]) whole)[(int) number(arguments[1])];
        };
    }

    private static long number(@Nullable Object argument) {
        return (Long) Objects.requireNonNull(argument);
    }

    private static Collection<?> members(Object whole) {
        return whole instanceof Map<?, ?> map ? map.entrySet() : (Collection<?>) whole;
    }

    private static long count(@Nullable Object whole) {
        if (whole instanceof Collection || whole instanceof Map) {
            return members(whole).size();
        }
        return whole instanceof Path path ? path.size() : IteratorUtils.count(IteratorUtils.asIterator(whole));
    }

    private static Object range(Object whole, long skip, long count) {
        if (whole instanceof Map<?, ?> map) {
            Map<Object, Object> kept = new LinkedHashMap<>();
            map.entrySet().stream()
                    .skip(skip)
                    .limit(count)
                    .forEach(entry -> kept.put(entry.getKey(), entry.getValue()));
            return kept;
        }
        Collection<Object> kept = whole instanceof Set ? new LinkedHashSet<>() : new ArrayList<>();
        members(whole).stream().skip(skip).limit(count).forEach(kept::add);
        return kept;
    }
}
