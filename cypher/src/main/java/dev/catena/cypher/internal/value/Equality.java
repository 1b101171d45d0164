package dev.catena.cypher.internal.value;

import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.jspecify.annotations.Nullable;

/** The {@code =} operator: null where the answer depends on a null. NaN equals nothing. */
final class Equality {
    private Equality() {}

    static @Nullable Boolean test(@Nullable Object left, @Nullable Object right, int depth) {
        if (left == null || right == null) {
            return null;
        } else if (left instanceof String || (left instanceof Long && right instanceof Long)) {
            return left.equals(right);
        } else if (left instanceof Number first) {
            return right instanceof Number second
                    && !Ordering.isNaN(first)
                    && Ordering.compareNumbers(first, second) == 0;
        } else if (left instanceof List<?> first && right instanceof List<?> second) {
            return first.size() == second.size() ? members(first, second, Limits.deeper(depth)) : Boolean.FALSE;
        } else if (left instanceof Map<?, ?> first && right instanceof Map<?, ?> second) {
            if (!first.keySet().equals(second.keySet())) {
                return false;
            }
            return members(
                    first.values(), first.keySet().stream().map(second::get).toList(), Limits.deeper(depth));
        } else if (left instanceof Path first) {
            return right instanceof Path second && first.objects().equals(second.objects());
        }
        return Objects.deepEquals(left, right);
    }

    private static @Nullable Boolean members(Collection<?> left, Collection<?> right, int depth) {
        Boolean all = true;
        Iterator<?> others = right.iterator();
        for (Object member : left) {
            Boolean equal = test(member, others.next(), depth);
            if (equal == null) {
                all = null;
            } else if (!equal) {
                return false;
            }
        }
        return all;
    }
}
