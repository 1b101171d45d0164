package dev.catena.cypher.values;

import dev.catena.storage.CalendarDuration;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.function.Function;

/** The rows of the matrix: three rising values of a kind, and every way to write one. */
enum ValueKind {
    MOMENT(
            "datetime('%s')",
            "datetime",
            List.of("2019-12-31T23:59:59.999Z", "2020-01-01T00:00:00Z", "2020-01-01T00:00:00.001Z"),
            List.of(
                    text -> Date.from(Instant.parse(text)),
                    text -> Timestamp.from(Instant.parse(text)),
                    Instant::parse,
                    OffsetDateTime::parse,
                    ZonedDateTime::parse)),
    FINE_MOMENT(
            "datetime('%s')",
            "datetime",
            List.of("2020-01-01T00:00:00.000001Z", "2020-01-01T00:00:00.000002Z", "2020-01-01T00:00:00.000003Z"),
            List.of(
                    text -> Timestamp.from(Instant.parse(text)),
                    Instant::parse,
                    OffsetDateTime::parse,
                    ZonedDateTime::parse)),
    OFFSET_MOMENT(
            "datetime('%s')",
            "datetime",
            List.of("2020-01-01T09:00:00+09:00", "2020-01-01T01:30:00+01:00", "2019-12-31T20:00:00-05:00"),
            List.of(OffsetDateTime::parse, ZonedDateTime::parse)),
    NAMED_ZONE(
            "datetime('%s')",
            "datetime",
            List.of(
                    "2020-01-01T09:00:00+09:00[Asia/Tokyo]",
                    "2020-01-01T01:30:00+01:00[Europe/Oslo]",
                    "2019-12-31T20:00:00-05:00[America/New_York]"),
            List.of(ZonedDateTime::parse)),
    DATE("date('%s')", "date", List.of("1969-12-31", "2020-02-29", "2020-03-01"), List.of(LocalDate::parse)),
    LOCAL_DATE_TIME(
            "localdatetime('%s')",
            "localdatetime",
            List.of("1969-12-31T23:00", "2020-02-29T01:00", "2020-02-29T01:01"),
            List.of(LocalDateTime::parse)),
    LOCAL_TIME("localtime('%s')", "localtime", List.of("01:00", "12:00", "23:59"), List.of(LocalTime::parse)),
    OFFSET_TIME("time('%s')", "time", List.of("13:00+05:00", "12:00+01:00", "11:30Z"), List.of(OffsetTime::parse)),
    SECONDS(
            "duration('%s')",
            "duration",
            List.of("PT9S", "PT10M", "PT2H"),
            List.of(
                    Duration::parse,
                    text -> new CalendarDuration(0, 0, Duration.parse(text).getSeconds(), 0))),
    MONTHS(
            "duration('%s')",
            "duration",
            List.of("P9D", "P1Y", "P13M"),
            List.of(
                    Period::parse,
                    text -> Period.parse(text).normalized(),
                    text -> new CalendarDuration(
                            Period.parse(text).toTotalMonths(),
                            Period.parse(text).getDays(),
                            0,
                            0))),
    LETTER("'%s'", "char", List.of("B", "a", "é"), List.of(text -> text.charAt(0), text -> text)),
    WHOLE(
            "%s",
            "int",
            List.of("-3", "7", "100"),
            List.of(
                    Byte::valueOf,
                    Short::valueOf,
                    Integer::valueOf,
                    Long::valueOf,
                    Float::valueOf,
                    Double::valueOf,
                    BigInteger::new,
                    text -> new BigDecimal(text + ".00"))),
    LARGE_WHOLE(
            "%s",
            "long",
            List.of("9007199254740992", "9007199254740993", "9007199254740994"),
            List.of(Long::valueOf, BigInteger::new, BigDecimal::new)),
    FRACTION("%s", "float", List.of("-0.25", "1.5", "2.75"), List.of(Float::valueOf, Double::valueOf, BigDecimal::new)),
    DECIMAL("%s", "double", List.of("0.1", "0.2", "0.3"), List.of(Double::valueOf, BigDecimal::new)),
    LIST_OF_MOMENTS(
            "[datetime('%s')]",
            "datetime[]",
            List.of("2019-01-01T00:00:00Z", "2020-01-01T00:00:00Z", "2021-01-01T00:00:00Z"),
            List.of(
                    text -> List.of(Date.from(Instant.parse(text))),
                    text -> List.of(Instant.parse(text).atZone(ZoneOffset.UTC)))),
    LIST_OF_LETTERS("['%s']", "char[]", List.of("a", "b", "c"), List.of(text -> List.of(text.charAt(0)), List::of));

    static final int LOW = 0;
    static final int MIDDLE = 1;
    static final int HIGH = 2;

    /** The type of a column in a neo4j-admin file. */
    final String columnType;

    final List<String> texts;
    private final String literal;
    private final List<Function<String, Object>> classes;

    ValueKind(String literal, String columnType, List<String> texts, List<Function<String, Object>> classes) {
        this.literal = literal;
        this.columnType = columnType;
        this.texts = texts;
        this.classes = classes;
    }

    String cypher(int rank) {
        return literal.formatted(texts.get(rank));
    }

    /** The value in each Java class that can hold it. */
    List<Object> forms(int rank) {
        return classes.stream().map(parse -> parse.apply(texts.get(rank))).toList();
    }

    /** Gremlin's own rule: {@code dedup} and {@code group} tell the classes of numbers apart. */
    boolean isNumber() {
        return forms(LOW).get(0) instanceof Number;
    }

    boolean isList() {
        return forms(LOW).get(0) instanceof List;
    }
}
