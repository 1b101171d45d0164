package dev.catena.server.internal.packstream;

import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.storage.CalendarDuration;
import dev.catena.storage.Point;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values that a client may send as structures. */
final class Structures {
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private final List<@Nullable Object> fields;

    private Structures(List<@Nullable Object> fields) {
        this.fields = fields;
    }

    static Object valueOf(int tag, List<@Nullable Object> fields) {
        try {
            return new Structures(fields).value(tag);
        } catch (DateTimeException | ArithmeticException | IllegalArgumentException wrong) {
            throw new Problem(ProblemKind.BAD_REQUEST, "A parameter is no valid value: " + wrong.getMessage());
        }
    }

    private Object value(int tag) {
        return switch (tag) {
            case Tag.DATE -> LocalDate.ofEpochDay(of(1).whole(0));
            case Tag.LOCAL_TIME -> LocalTime.ofNanoOfDay(of(1).whole(0));
            case Tag.TIME -> OffsetTime.of(LocalTime.ofNanoOfDay(of(2).whole(0)), offset(1));
            case Tag.LOCAL_DATE_TIME -> of(2).local();
            case Tag.DATE_TIME -> of(3).instant().atZone(offset(2));
            case Tag.DATE_TIME_IN_ZONE -> of(3).instant().atZone(ZoneId.of(field(2, String.class)));
            case Tag.LOCAL_DATE_TIME_WITH_OFFSET -> of(3).local().atZone(offset(2));
            case Tag.LOCAL_DATE_TIME_IN_ZONE -> of(3).local().atZone(ZoneId.of(field(2, String.class)));
            case Tag.DURATION ->
                new CalendarDuration(
                        of(4).whole(0),
                        whole(1),
                        Math.addExact(whole(2), Math.floorDiv(whole(3), NANOS_PER_SECOND)),
                        (int) Math.floorMod(whole(3), NANOS_PER_SECOND));
            case Tag.POINT_2D -> of(3).point(Double.NaN);
            case Tag.POINT_3D -> of(4).point(field(3, Double.class));
            default ->
                throw new IllegalArgumentException(
                        "a structure with the tag " + Integer.toHexString(tag) + " cannot be sent to a server");
        };
    }

    private Structures of(int count) {
        if (fields.size() != count) {
            throw new IllegalArgumentException("its structure has " + fields.size() + " fields, and needs " + count);
        }
        return this;
    }

    private <T> T field(int index, Class<T> type) {
        Object field = fields.get(index);
        if (!type.isInstance(field)) {
            throw new IllegalArgumentException("field " + (index + 1) + " of its structure is of the wrong type");
        }
        return type.cast(Objects.requireNonNull(field));
    }

    private long whole(int index) {
        return field(index, Long.class);
    }

    private ZoneOffset offset(int index) {
        return ZoneOffset.ofTotalSeconds(Math.toIntExact(whole(index)));
    }

    private Instant instant() {
        return Instant.ofEpochSecond(whole(0), whole(1));
    }

    private LocalDateTime local() {
        return LocalDateTime.ofInstant(instant(), ZoneOffset.UTC);
    }

    private Point point(double z) {
        return new Point(Math.toIntExact(whole(0)), field(1, Double.class), field(2, Double.class), z);
    }
}
