package dev.catena.io.internal.parquet;

import dev.catena.io.internal.text.CellType;
import dev.catena.storage.internal.Scalars;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The nearest value of one of the types that are written as Parquet's own. Times are cut to microseconds, and zoned ones are at UTC. */
public record ParquetValue(CellType type, Object value) {
    /** Microseconds since 1970 in a long reach a little further. */
    private static final int FURTHEST_YEAR = 290_000;

    private static final Map<Class<?>, CellType> UNCHANGED = Map.of(
            String.class,
            CellType.STRING,
            Boolean.class,
            CellType.BOOLEAN,
            Byte.class,
            CellType.BYTE,
            Short.class,
            CellType.SHORT,
            Integer.class,
            CellType.INT,
            Long.class,
            CellType.LONG,
            Float.class,
            CellType.FLOAT,
            Double.class,
            CellType.DOUBLE);

    /** Null if there is no such type. */
    public static @Nullable ParquetValue of(Object given) {
        CellType type = UNCHANGED.get(given.getClass());
        Object value = type == null ? Scalars.withoutZoneName(given) : given;
        if (type != null) {
            return new ParquetValue(type, value);
        } else if (value instanceof LocalTime time) {
            return new ParquetValue(CellType.LOCALTIME, time.truncatedTo(ChronoUnit.MICROS));
        } else if (value instanceof LocalDate date && Math.abs(date.getYear()) < FURTHEST_YEAR) {
            return new ParquetValue(CellType.DATE, date);
        } else if (value instanceof LocalDateTime time && Math.abs(time.getYear()) < FURTHEST_YEAR) {
            return new ParquetValue(CellType.LOCALDATETIME, time.truncatedTo(ChronoUnit.MICROS));
        } else if (value instanceof OffsetDateTime time && Math.abs(time.getYear()) < FURTHEST_YEAR) {
            return new ParquetValue(
                    CellType.DATETIME,
                    time.withOffsetSameInstant(ZoneOffset.UTC).truncatedTo(ChronoUnit.MICROS));
        }
        return null;
    }
}
