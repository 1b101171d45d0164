package dev.catena.cypher.internal.value;

import dev.catena.storage.CalendarDuration;
import dev.catena.storage.Point;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** The type of a value, in the order in which ORDER BY puts them. Integers and floats sort together. */
public enum ValueType {
    MAP,
    NODE,
    RELATIONSHIP,
    LIST,
    PATH,
    /** Something that Gremlin stored and Cypher has no type for, such as a UUID. */
    OTHER,
    POINT,
    ZONED_DATETIME,
    LOCAL_DATETIME,
    DATE,
    ZONED_TIME,
    LOCAL_TIME,
    DURATION,
    STRING,
    BOOLEAN,
    INTEGER,
    FLOAT,
    NULL;

    private final String text = name().replace('_', ' ');

    private static final Map<Class<?>, ValueType> OTHERS = Map.of(
            Vertex.class,
            NODE,
            Edge.class,
            RELATIONSHIP,
            List.class,
            LIST,
            Map.class,
            MAP,
            ZonedDateTime.class,
            ZONED_DATETIME,
            LocalDateTime.class,
            LOCAL_DATETIME,
            LocalDate.class,
            DATE,
            OffsetTime.class,
            ZONED_TIME,
            LocalTime.class,
            LOCAL_TIME,
            CalendarDuration.class,
            DURATION);

    /** A test for an interface that fails is slow, and a value would go through several. */
    private static final ClassValue<ValueType> BY_CLASS = new ClassValue<>() {
        @Override
        protected ValueType computeValue(Class<?> type) {
            return OTHERS.entrySet().stream()
                    .filter(entry -> entry.getKey().isAssignableFrom(type))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(Path.class.isAssignableFrom(type) ? PATH : OTHER);
        }
    };

    public static ValueType of(@Nullable Object value) {
        if (value == null) {
            return NULL;
        } else if (value instanceof Long) {
            return INTEGER;
        } else if (value instanceof String) {
            return STRING;
        } else if (value instanceof Double) {
            return FLOAT;
        } else if (value instanceof Boolean) {
            return BOOLEAN;
        }
        return value instanceof Point ? POINT : BY_CLASS.get(value.getClass());
    }

    public boolean isNumber() {
        return this == INTEGER || this == FLOAT;
    }

    /** Whether it is one value that holds no others, and can be stored. */
    public boolean isSimple() {
        return compareTo(PATH) > 0 && this != NULL;
    }

    /** Whether it is a date, a time or both. */
    public boolean isInstant() {
        return compareTo(ZONED_DATETIME) >= 0 && compareTo(LOCAL_TIME) <= 0;
    }

    /** As Cypher spells it. */
    @Override
    public String toString() {
        return text;
    }
}
