package dev.catena.cypher.internal.value;

import dev.catena.storage.CalendarDuration;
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

    private static final Map<Class<?>, ValueType> TEMPORAL = Map.of(
            ZonedDateTime.class, ZONED_DATETIME,
            LocalDateTime.class, LOCAL_DATETIME,
            LocalDate.class, DATE,
            OffsetTime.class, ZONED_TIME,
            LocalTime.class, LOCAL_TIME,
            CalendarDuration.class, DURATION);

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
        } else if (value instanceof Vertex) {
            return NODE;
        } else if (value instanceof List) {
            return LIST;
        } else if (value instanceof Edge) {
            return RELATIONSHIP;
        } else if (value instanceof Map) {
            return MAP;
        }
        return value instanceof Path ? PATH : TEMPORAL.getOrDefault(value.getClass(), OTHER);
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
        return name().replace('_', ' ');
    }
}
