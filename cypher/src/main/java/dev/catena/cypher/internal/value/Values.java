package dev.catena.cypher.internal.value;

import dev.catena.cypher.CypherException;
import dev.catena.internal.temporal.TemporalText;
import dev.catena.storage.Point;
import dev.catena.storage.internal.Scalars;
import java.lang.reflect.Array;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.jspecify.annotations.Nullable;

/** The way in for Java's and Gremlin's values, and the way out to the store. */
public final class Values {

    private Values() {}

    /** The Cypher value of a parameter, a stored property or a procedure's output. */
    public static @Nullable Object fromJava(@Nullable Object value) {
        return convert(value, 0);
    }

    /** What to store for a property. A list must be of one simple type; integers among floats become floats. */
    public static Object toStored(Object value) {
        if (!(value instanceof List<?> list)) {
            requireSimple(value, "");
            return value;
        }
        Set<ValueType> types = EnumSet.noneOf(ValueType.class);
        List<Object> copy = new ArrayList<>(Limits.listSize(list.size()));
        for (Object member : list) {
            types.add(requireSimple(member, "a list that holds "));
            copy.add(member);
        }
        if (types.size() > 1) {
            if (!types.stream().allMatch(ValueType::isNumber)) {
                throw notStorable("a list that mixes " + types);
            }
            copy.replaceAll(member -> ((Number) member).doubleValue());
        } else if (types.contains(ValueType.POINT)
                && copy.stream()
                                .map(member -> ((Point) member).srid())
                                .distinct()
                                .count()
                        > 1) {
            throw notStorable("a list of points in several coordinate systems");
        }
        return copy;
    }

    /** What {@code toString} gives, or null for a value that has no such text. */
    public static @Nullable String text(@Nullable Object value) {
        ValueType type = ValueType.of(value);
        if (value == null || !type.isSimple()) {
            return null;
        } else if (type.isInstant()) {
            return TemporalText.of((Temporal) value);
        } else if (value instanceof byte[] bytes) {
            return java.util.HexFormat.of().formatHex(bytes);
        }
        return value.toString();
    }

    private static ValueType requireSimple(@Nullable Object value, String container) {
        ValueType type = ValueType.of(value);
        if (!type.isSimple()) {
            throw notStorable(container + type);
        }
        return type;
    }

    private static CypherException notStorable(String found) {
        return Errors.type(
                "InvalidPropertyType",
                "A property holds a boolean, a number, a string, a temporal value, a point or a list of one of those, not "
                        + found);
    }

    private static @Nullable Object convert(@Nullable Object value, int depth) {
        if (value == null
                || value instanceof String
                || value instanceof Long
                || value instanceof Double
                || value instanceof Boolean) {
            return value;
        } else if (value instanceof Number number) {
            return number(number);
        } else if (value instanceof Collection<?> members) {
            return list(members, Limits.deeper(depth));
        } else if (value instanceof Map<?, ?> map) {
            int inner = Limits.deeper(depth);
            Map<String, @Nullable Object> converted = new LinkedHashMap<>();
            map.forEach((key, member) -> converted.put(String.valueOf(key), convert(member, inner)));
            return converted;
        } else if (value instanceof Path path) {
            return Entities.alternates(path) ? path : list(path.objects(), Limits.deeper(depth));
        } else if (value.getClass().isArray() && !(value instanceof byte[])) {
            List<@Nullable Object> members = new ArrayList<>();
            for (int index = 0; index < Array.getLength(value); index++) {
                members.add(Array.get(value, index));
            }
            return list(members, Limits.deeper(depth));
        }
        return scalar(Scalars.canonical(value));
    }

    private static List<@Nullable Object> list(Collection<?> members, int depth) {
        List<@Nullable Object> converted = new ArrayList<>(Limits.listSize(members.size()));
        for (Object member : members) {
            converted.add(convert(member, depth));
        }
        return converted;
    }

    private static Object number(Number number) {
        return Scalars.isInteger(number) ? (Object) number.longValue() : (Object) number.doubleValue();
    }

    private static Object scalar(Object canonical) {
        if (canonical instanceof Instant instant) {
            return Errors.temporal("Reading an instant", () -> instant.atZone(ZoneOffset.UTC));
        }
        return canonical instanceof OffsetDateTime moment ? moment.toZonedDateTime() : canonical;
    }
}
