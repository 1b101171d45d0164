package dev.catena.io.internal.document;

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
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Base64;
import java.util.Date;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The scalar types of GraphSON that are read and written. Those that name a class or a host are not among them. */
public final class GraphSonScalars {
    /** @param numeric whether the value is written as a JSON number */
    public record Scalar(String name, boolean numeric, Function<String, Object> parser) {}

    private static final Map<String, Scalar> BY_NAME = new HashMap<>();
    private static final Map<Class<?>, Scalar> BY_CLASS = new HashMap<>();

    static {
        add("g:Int32", Integer.class, Integer::valueOf);
        add("g:Int64", Long.class, Long::valueOf);
        add("g:Float", Float.class, Float::valueOf);
        add("g:Double", Double.class, Double::valueOf);
        add("g:UUID", UUID.class, UUID::fromString);
        add("g:Date", Date.class, text -> new Date(Long.parseLong(text)));
        add("g:Timestamp", Timestamp.class, text -> new Timestamp(Long.parseLong(text)));
        add("gx:Byte", Byte.class, Byte::valueOf);
        add("gx:Int16", Short.class, Short::valueOf);
        add("gx:BigInteger", BigInteger.class, BigInteger::new);
        add("gx:BigDecimal", BigDecimal.class, BigDecimal::new);
        add("gx:Char", Character.class, text -> text.charAt(0));
        add(
                "gx:ByteBuffer",
                ByteBuffer.class,
                text -> ByteBuffer.wrap(Base64.getDecoder().decode(text)));
        add("gx:Duration", Duration.class, Duration::parse);
        add("gx:Instant", Instant.class, Instant::parse);
        add("gx:LocalDate", LocalDate.class, LocalDate::parse);
        add("gx:LocalDateTime", LocalDateTime.class, LocalDateTime::parse);
        add("gx:LocalTime", LocalTime.class, LocalTime::parse);
        add("gx:MonthDay", MonthDay.class, MonthDay::parse);
        add("gx:OffsetDateTime", OffsetDateTime.class, OffsetDateTime::parse);
        add("gx:OffsetTime", OffsetTime.class, OffsetTime::parse);
        add("gx:Period", Period.class, Period::parse);
        add("gx:Year", Year.class, text -> Year.of(Integer.parseInt(text)));
        add("gx:YearMonth", YearMonth.class, YearMonth::parse);
        add("gx:ZonedDateTime", ZonedDateTime.class, ZonedDateTime::parse);
        add("gx:ZoneOffset", ZoneOffset.class, ZoneOffset::of);
    }

    private GraphSonScalars() {}

    private static <V> void add(String name, Class<V> type, Function<String, V> parser) {
        boolean numeric = Number.class.isAssignableFrom(type) || Date.class.isAssignableFrom(type);
        Scalar scalar = new Scalar(name, numeric, parser::apply);
        BY_NAME.put(name, scalar);
        BY_CLASS.put(type, scalar);
    }

    static @Nullable Scalar named(String name) {
        return BY_NAME.get(name);
    }

    public static @Nullable Scalar of(Object value) {
        return BY_CLASS.get(value instanceof ByteBuffer ? ByteBuffer.class : value.getClass());
    }
}
