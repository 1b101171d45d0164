package dev.catena.internal.value;

import dev.catena.storage.internal.Scalars;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.MutablePath;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** Gremlin's comparisons, made on the canonical classes of {@link Scalars}. Gremlin's date-time has no zone name. */
public final class GremlinValues {
    private GremlinValues() {}

    /** What stands for a value in a comparison or a hash table. It is the same object if nothing in it has to change. */
    public static @Nullable Object key(@Nullable Object value) {
        if (value == null || value instanceof String || value instanceof Number || value instanceof Element) {
            return value;
        } else if (value instanceof BulkSet<?> bulked) {
            return bulkKey(bulked);
        } else if (value instanceof Collection<?> members) {
            List<@Nullable Object> keys = keysIfAnyDiffers(members);
            return keys == null ? value : value instanceof Set ? new LinkedHashSet<>(keys) : keys;
        } else if (value instanceof Map<?, ?> map) {
            return mapKey(map);
        } else if (value instanceof Map.Entry<?, ?> entry) {
            Object name = key(entry.getKey());
            Object member = key(entry.getValue());
            return name == entry.getKey() && member == entry.getValue()
                    ? entry
                    : new AbstractMap.SimpleImmutableEntry<>(name, member);
        } else if (value instanceof Path path) {
            return pathKey(path);
        } else if (value instanceof Object[] || value instanceof char[]) {
            List<@Nullable Object> keys = keysIfAnyDiffers(IteratorUtils.asList(value));
            return keys == null ? value : keys;
        }
        return Scalars.withoutZoneName(value);
    }

    /** As {@link #key}, but the instants that no date-time can hold sort with the first or the last. */
    public static @Nullable Object sortKey(@Nullable Object value) {
        Object key = key(value);
        if (key instanceof Instant instant) {
            return instant.isBefore(Instant.EPOCH) ? OffsetDateTime.MIN : OffsetDateTime.MAX;
        }
        return key;
    }

    public static boolean test(Compare compare, @Nullable Object left, @Nullable Object right) {
        Object first = key(left);
        Object second = key(right);
        if (first instanceof Instant && second instanceof OffsetDateTime moment) {
            second = moment.toInstant();
        } else if (second instanceof Instant && first instanceof OffsetDateTime moment) {
            first = moment.toInstant();
        }
        return compare.test(first, second);
    }

    public static boolean test(Contains contains, @Nullable Object value, Collection<?> members) {
        if (equalsOnlyItsOwnKind(value)) {
            return contains.test(value, members);
        }
        Object key = key(value);
        for (Object member : distinct(members)) {
            if (Compare.eq.test(key, key(member))) {
                return contains == Contains.within;
            }
        }
        return contains == Contains.without;
    }

    /** Whether TinkerPop already finds everything that equals it. */
    static boolean equalsOnlyItsOwnKind(@Nullable Object value) {
        return value instanceof String text
                ? text.length() != 1
                : value == null
                        || value instanceof Number
                        || value instanceof Element
                        || value instanceof Boolean
                        || value instanceof UUID;
    }

    /** A bulk set may stand for more members than could be listed. */
    static Collection<?> distinct(Collection<?> members) {
        return members instanceof BulkSet<?> bulked ? bulked.asBulk().keySet() : members;
    }

    private static @Nullable List<@Nullable Object> keysIfAnyDiffers(Collection<?> members) {
        List<@Nullable Object> keys = null;
        int place = 0;
        for (Object member : members) {
            Object key = key(member);
            if (key != member) {
                keys = keys != null ? keys : new ArrayList<>(members);
                keys.set(place, key);
            }
            place++;
        }
        return keys;
    }

    private static Object bulkKey(BulkSet<?> bulked) {
        if (keysIfAnyDiffers(distinct(bulked)) == null) {
            return bulked;
        }
        BulkSet<@Nullable Object> keys = new BulkSet<>();
        bulked.asBulk().forEach((member, bulk) -> keys.add(key(member), bulk));
        return keys;
    }

    private static Object mapKey(Map<?, ?> map) {
        List<@Nullable Object> entries = keysIfAnyDiffers(map.entrySet());
        if (entries == null) {
            return map;
        }
        Map<@Nullable Object, @Nullable Object> keys = new LinkedHashMap<>();
        for (Object member : entries) {
            if (member instanceof Map.Entry<?, ?> entry) {
                keys.put(entry.getKey(), entry.getValue());
            }
        }
        return keys;
    }

    private static Object pathKey(Path path) {
        if (keysIfAnyDiffers(path.objects()) == null) {
            return path;
        }
        Path keys = MutablePath.make();
        path.forEach((object, labels) -> keys.extend(key(object), labels));
        return keys;
    }
}
