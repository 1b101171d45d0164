package dev.catena.server.internal.value;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.catena.storage.CalendarDuration;
import dev.catena.storage.Point;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.jspecify.annotations.Nullable;

/** Stored values as JSON that keeps their class. Null, booleans, text, longs, finite doubles and lists are themselves, and any other value is {@code {"@type": name, "value": ...}}. No name leads to a class that is not listed here. */
public final class TypedJson {
    private static final String TYPE = "@type";
    private static final String VALUE = "value";
    /** Parsing a number takes time in the square of its length. */
    private static final int MAX_NUMBER_CHARS = 100_000;

    private record Scalar<T>(Class<T> type, Function<T, String> write, Function<String, T> read) {
        Scalar(Class<T> type, Function<String, T> read) {
            this(type, String::valueOf, read);
        }

        String textOf(Object value) {
            return write.apply(type.cast(value));
        }
    }

    /** A subclass stands before its parent. */
    private static final List<Scalar<?>> SCALARS = List.of(
            new Scalar<>(Integer.class, Integer::valueOf),
            new Scalar<>(Float.class, Float::valueOf),
            new Scalar<>(Double.class, Double::valueOf),
            new Scalar<>(Short.class, Short::valueOf),
            new Scalar<>(Byte.class, Byte::valueOf),
            new Scalar<>(BigInteger.class, text -> new BigInteger(number(text))),
            new Scalar<>(BigDecimal.class, text -> new BigDecimal(number(text))),
            new Scalar<>(Character.class, text -> text.charAt(0)),
            new Scalar<>(UUID.class, UUID::fromString),
            new Scalar<>(LocalDate.class, LocalDate::parse),
            new Scalar<>(LocalTime.class, LocalTime::parse),
            new Scalar<>(LocalDateTime.class, LocalDateTime::parse),
            new Scalar<>(OffsetTime.class, OffsetTime::parse),
            new Scalar<>(OffsetDateTime.class, OffsetDateTime::parse),
            new Scalar<>(ZonedDateTime.class, ZonedDateTime::parse),
            new Scalar<>(Instant.class, Instant::parse),
            new Scalar<>(Duration.class, Duration::parse),
            new Scalar<>(Period.class, Period::parse),
            new Scalar<>(Year.class, text -> Year.of(Integer.parseInt(text))),
            new Scalar<>(YearMonth.class, YearMonth::parse),
            new Scalar<>(MonthDay.class, MonthDay::parse),
            new Scalar<>(ZoneId.class, ZoneId::of),
            new Scalar<>(
                    Timestamp.class, time -> time.toInstant().toString(), text -> Timestamp.from(Instant.parse(text))),
            new Scalar<>(Date.class, date -> date.toInstant().toString(), text -> Date.from(Instant.parse(text))),
            new Scalar<>(byte[].class, Base64.getEncoder()::encodeToString, Base64.getDecoder()::decode),
            new Scalar<>(
                    ByteBuffer.class,
                    buffer -> US_ASCII.decode(Base64.getEncoder().encode(buffer.duplicate()))
                            .toString(),
                    text -> ByteBuffer.wrap(Base64.getDecoder().decode(text))));

    private static final Map<String, Scalar<?>> SCALARS_BY_NAME =
            SCALARS.stream().collect(Collectors.toMap(scalar -> scalar.type().getSimpleName(), scalar -> scalar));
    private static final Map<String, Class<?>> ELEMENTS_BY_ARRAY_NAME = Stream.<Class<?>>of(
                    boolean.class,
                    char.class,
                    short.class,
                    int.class,
                    long.class,
                    float.class,
                    double.class,
                    String.class,
                    Object.class,
                    Byte.class,
                    Boolean.class,
                    Character.class,
                    Short.class,
                    Integer.class,
                    Long.class,
                    Float.class,
                    Double.class)
            .collect(Collectors.toMap(type -> type.getSimpleName() + "[]", type -> type));

    private TypedJson() {}

    /** @throws IllegalArgumentException for a class that is not listed */
    public static @Nullable Object write(@Nullable Object value) {
        if (value == null
                || value instanceof String
                || value instanceof Long
                || value instanceof Boolean
                || (value instanceof Double real && Double.isFinite(real))) {
            return value;
        }
        for (Scalar<?> scalar : SCALARS) {
            if (scalar.type().isInstance(value)) {
                return typed(scalar.type().getSimpleName(), scalar.textOf(value));
            }
        }
        if (value instanceof List<?> list) {
            return writeAll(list.stream());
        } else if (value instanceof Set<?> set && !(value instanceof BulkSet<?>)) {
            return typed("Set", writeAll(set.stream()));
        } else if (value instanceof Map<?, ?> map) {
            return typed(
                    "Map",
                    writeAll(map.entrySet().stream().flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))));
        } else if (value instanceof Point point) {
            return typed("Point", point.asMap());
        } else if (value instanceof CalendarDuration span) {
            return typed("CalendarDuration", List.of(span.months(), span.days(), span.seconds(), (long) span.nanos()));
        }
        String name = value.getClass().getSimpleName();
        if (ELEMENTS_BY_ARRAY_NAME.containsKey(name)) {
            return typed(
                    name,
                    writeAll(IntStream.range(0, Array.getLength(value)).mapToObj(index -> Array.get(value, index))));
        }
        throw new IllegalArgumentException("a value of the class " + name + " cannot be sent to a server");
    }

    /** Whether it is a single value that is written with the name of its class. */
    static boolean isTagged(Object value) {
        return value instanceof Point
                || value instanceof CalendarDuration
                || SCALARS.stream().anyMatch(scalar -> scalar.type().isInstance(value));
    }

    /** Throws some RuntimeException for what {@link #write} does not give. */
    public static @Nullable Object read(@Nullable Object json) {
        if (json instanceof List<?>) {
            return readAll(json);
        }
        if (!(json instanceof Map<?, ?> typed)) {
            return json;
        }
        String name = String.valueOf(typed.get(TYPE));
        Object value = typed.get(VALUE);
        Scalar<?> scalar = SCALARS_BY_NAME.get(name);
        if (scalar != null) {
            return scalar.read().apply(String.valueOf(value));
        } else if (name.equals("Point") && value instanceof Map<?, ?> fields) {
            return Point.of(fields);
        }
        List<@Nullable Object> items = readAll(value);
        return switch (name) {
            case "Set" -> new LinkedHashSet<>(items);
            case "Map" -> map(items);
            case "CalendarDuration" ->
                new CalendarDuration(
                        whole(items, 0), whole(items, 1), whole(items, 2), Math.toIntExact(whole(items, 3)));
            default -> array(name, items);
        };
    }

    private static Object typed(String name, Object value) {
        return Map.of(TYPE, name, VALUE, value);
    }

    private static List<@Nullable Object> writeAll(Stream<?> values) {
        List<@Nullable Object> items = new ArrayList<>();
        values.forEachOrdered(value -> items.add(write(value)));
        return items;
    }

    private static List<@Nullable Object> readAll(@Nullable Object json) {
        if (!(json instanceof List<?> list)) {
            throw new IllegalArgumentException("an object needs a known " + TYPE + ", and a value of that type");
        }
        List<@Nullable Object> items = new ArrayList<>();
        list.forEach(item -> items.add(read(item)));
        return items;
    }

    private static Object map(List<@Nullable Object> keysAndValues) {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (int index = 0; index < keysAndValues.size(); index += 2) {
            map.put(keysAndValues.get(index), keysAndValues.get(index + 1));
        }
        return map;
    }

    private static Object array(String name, List<@Nullable Object> items) {
        Class<?> element = ELEMENTS_BY_ARRAY_NAME.get(name);
        if (element == null) {
            throw new IllegalArgumentException("there is no type " + name);
        }
        Object array = Array.newInstance(element, items.size());
        for (int index = 0; index < items.size(); index++) {
            Array.set(array, index, items.get(index));
        }
        return array;
    }

    private static long whole(List<@Nullable Object> items, int index) {
        return (Long) Objects.requireNonNull(items.get(index));
    }

    private static String number(String text) {
        if (text.length() > MAX_NUMBER_CHARS) {
            throw new IllegalArgumentException("a number has more than " + MAX_NUMBER_CHARS + " digits");
        }
        return text;
    }
}
