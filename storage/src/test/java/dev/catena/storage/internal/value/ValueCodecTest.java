package dev.catena.storage.internal.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.CalendarDuration;
import dev.catena.storage.internal.io.ByteReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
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
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ValueCodecTest {
    private static final ValueCodec PLAIN = new ValueCodec(null);
    private static final ValueCodec WITH_POINTS = new ValueCodec(kryo -> kryo.register(Point.class, 100));

    static final class Point {
        int x;
    }

    static Stream<Arguments> values() {
        ZonedDateTime repeatedHour = ZonedDateTime.of(2020, 10, 25, 2, 30, 0, 1, ZoneId.of("Europe/Oslo"));
        Map<Object, Object> nested = new LinkedHashMap<>();
        nested.put(null, Arrays.asList(1, null, Set.of(2L)));
        nested.put(List.of(), Map.of("a", 1f));
        return Stream.<Object>of(
                        true,
                        false,
                        Byte.MIN_VALUE,
                        Short.MAX_VALUE,
                        Integer.MIN_VALUE,
                        Long.MIN_VALUE,
                        Long.MAX_VALUE,
                        -0f,
                        Float.NaN,
                        -0.0,
                        Double.MIN_VALUE,
                        Double.NEGATIVE_INFINITY,
                        '\uffff',
                        "",
                        "\0",
                        "\ud83d\ude00",
                        "lone \ud83d",
                        BigInteger.TEN.pow(40).negate(),
                        new BigDecimal("1.500"),
                        new BigDecimal("1E+400"),
                        new UUID(-1, 1),
                        ByteBuffer.wrap(new byte[] {1, 2, 3}, 1, 2),
                        InetAddress.getLoopbackAddress(),
                        String.class,
                        nested,
                        new byte[] {-1},
                        new int[0],
                        new double[] {0.5},
                        new char[] {'a'},
                        new String[] {"a", null},
                        new Object[] {1, "a"},
                        new Date(-1),
                        Timestamp.from(Instant.ofEpochSecond(-5, 123_456_789)),
                        Instant.MIN,
                        Instant.MAX,
                        LocalDate.MIN,
                        LocalTime.MAX,
                        LocalDateTime.MAX,
                        OffsetTime.MIN,
                        OffsetDateTime.MIN,
                        OffsetDateTime.MAX,
                        repeatedHour.withEarlierOffsetAtOverlap(),
                        repeatedHour.withLaterOffsetAtOverlap(),
                        Duration.ofNanos(-1),
                        Period.of(-1, 14, 40),
                        new CalendarDuration(-1, 2, Long.MIN_VALUE, 5),
                        Year.of(-4),
                        YearMonth.of(2000, 2),
                        MonthDay.of(2, 29),
                        ZoneId.of("Asia/Tokyo"),
                        ZoneOffset.MAX)
                .map(value -> Arguments.of(new Object[] {value}));
    }

    private static Object roundTrip(ValueCodec codec, Object value) {
        ByteReader in = new ByteReader(codec.encode(value));
        Object read = codec.read(in);
        assertThat(in.remaining()).isZero();
        return read;
    }

    @ParameterizedTest(name = "value {index}")
    @MethodSource("values")
    void comesBackEqualAndOfItsClass(Object value) {
        assertThat(roundTrip(PLAIN, value)).isEqualTo(value).isInstanceOf(value.getClass());
    }

    @Test
    void soDoRandomNestedValues() {
        Random random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            Object value = randomValue(random, 0);
            assertThat(roundTrip(PLAIN, value)).isEqualTo(value);
        }
    }

    private static Object randomValue(Random random, int depth) {
        Stream<Object> parts =
                Stream.generate(() -> randomValue(random, depth + 1)).limit(random.nextInt(4));
        return switch (random.nextInt(depth < 4 ? 8 : 5)) {
            case 0 -> (Object) (random.nextLong() >> random.nextInt(64));
            case 1 -> (Object) Double.longBitsToDouble(random.nextLong());
            case 2 -> KeyCodecTest.text(random, 200);
            case 3 -> new BigDecimal(new BigInteger(100, random), random.nextInt());
            case 4 -> (Object) random.nextInt();
            case 5 -> parts.toList();
            case 6 -> parts.collect(Collectors.toSet());
            default ->
                parts.collect(Collectors.toMap(part -> part, part -> random.nextInt(), (first, second) -> first));
        };
    }

    @Test
    void aUsersClassNeedsItsRegistrationExceptToBeIndexed() {
        Point point = new Point();
        point.x = 7;
        assertThat(((Point) roundTrip(WITH_POINTS, point)).x).isEqualTo(7);
        assertThatThrownBy(() -> PLAIN.encode(List.of(point))).hasMessageContaining("Point cannot be stored");
        assertThatThrownBy(() -> PLAIN.read(new ByteReader(WITH_POINTS.encode(point))))
                .hasMessageContaining("Kryo registration");
        assertThat(WITH_POINTS.toOpaque(point))
                .isEqualTo(WITH_POINTS.toOpaque(point))
                .isNotEqualTo(WITH_POINTS.toOpaque(new Point()));
    }

    @Test
    void theBytesAreThoseOfTheFormat() {
        assertThat(PLAIN.encode(Arrays.asList(null, true, -1, 64L, "\u00e9")))
                .inHexadecimal()
                .containsExactly(17, 5, 0, 2, 5, 1, 6, 0x80, 1, 9, 4, 0xC3, 0xA9);
    }
}
