package dev.catena.storage.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.io.ByteWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keys never contradict the order of values, equal values share a key, and an exact key tells values apart. */
class KeyCodecTest {
    private static final KeyCodec CODEC = new KeyCodec(24);
    private static final String UNITS = "\0ab~\u007f\u07fe\u07ff\u0800\ud83d\ude00\ufffe\uffff";

    record Family(String name, Function<Random, Object> values, Comparator<Object> order) {
        @SuppressWarnings("unchecked") // Each family's values are of one comparable class.
        Family(String name, Function<Random, Object> values) {
            this(name, values, (first, second) -> ((Comparable<Object>) first).compareTo(second));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static String text(Random random, int longest) {
        StringBuilder text = new StringBuilder();
        random.ints(random.nextInt(longest), 0, UNITS.length()).forEach(unit -> text.append(UNITS.charAt(unit)));
        return text.toString();
    }

    private static Object number(Random random) {
        long whole = random.nextBoolean() ? random.nextInt(7) - 3 : random.nextLong() >> random.nextInt(16);
        return switch (random.nextInt(5)) {
            case 0 -> (Object) whole;
            case 1 -> (Object) (int) whole;
            case 2 -> (Object) (double) (whole / 2.0);
            case 3 -> BigInteger.valueOf(whole);
            default -> BigDecimal.valueOf(whole).add(BigDecimal.valueOf(random.nextInt(3) - 1, 30));
        };
    }

    private static BigDecimal exact(Object number) {
        return number instanceof Double real ? new BigDecimal(real) : new BigDecimal(number.toString());
    }

    static Stream<Family> families() {
        return Stream.of(
                new Family("booleans", Random::nextBoolean),
                new Family("numbers", KeyCodecTest::number, Comparator.comparing(KeyCodecTest::exact)),
                new Family("text", random -> "a".repeat(random.nextInt(2) * 15) + text(random, 6)),
                new Family("UUIDs", random -> new UUID(random.nextInt(3) - 1, random.nextLong())),
                new Family(
                        "instants",
                        random -> Instant.ofEpochSecond(random.nextInt(5) - 2, random.nextInt(1_000_000_000))),
                new Family("dates", random -> LocalDate.ofEpochDay(random.nextInt())),
                new Family("times", random -> LocalTime.ofNanoOfDay(random.nextLong(86_400_000_000_000L))),
                new Family(
                        "date-times",
                        random -> LocalDateTime.ofEpochSecond(
                                random.nextInt(5) - 2, random.nextInt(1000), ZoneOffset.UTC)));
    }

    private static byte[] key(Object value) {
        ByteWriter out = new ByteWriter();
        CODEC.write(out, value);
        assertThat(CODEC.end(out.array(), 0)).isEqualTo(out.length()).isLessThanOrEqualTo(24);
        return out.toArray();
    }

    private static byte[] bound(Object value) {
        ByteWriter out = new ByteWriter();
        CODEC.writeBound(out, value);
        return out.toArray();
    }

    private static boolean isExact(Object value) {
        return CODEC.write(new ByteWriter(), value) == KeyCodec.EXACT;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("families")
    void keysFollowValues(Family family) {
        Random random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            Object first = family.values().apply(random);
            Object second = family.values().apply(random);
            int byValue = Integer.signum(family.order().compare(first, second));
            int byKey = Integer.signum(Arrays.compareUnsigned(bound(first), bound(second)));
            boolean mayTie = !isExact(first) || !isExact(second);
            assertThat(byKey == byValue || (byKey == 0 && mayTie))
                    .as("%s against %s", first, second)
                    .isTrue();
            assertThat(Arrays.equals(key(first), key(second)) || byValue != 0).isTrue();
        }
    }

    @Test
    void whatEitherLanguageHoldsEqualSharesAKey() {
        Instant moment = Instant.ofEpochMilli(5);
        List<List<Object>> classes = List.of(
                List.of((byte) 1, (short) 1, 1, 1L, 1f, 1.0, BigInteger.ONE, new BigDecimal("1.00")),
                List.of(0, -0.0, -0f),
                List.of((1L << 53) + 1, 0x1p53),
                List.of(List.of(1, "a"), List.of(1.0, "a"), new Object[] {1L, "a"}),
                List.of(Map.of("k", 1), Map.of("k", 1.0)),
                List.of(
                        moment,
                        Date.from(moment),
                        moment.atOffset(ZoneOffset.MAX),
                        moment.atZone(ZoneId.of("Asia/Tokyo"))));
        for (List<Object> equal : classes) {
            assertThat(equal).allSatisfy(value -> assertThat(key(value)).isEqualTo(key(equal.get(0))));
        }
        assertThat(classes.stream().map(equal -> ByteBuffer.wrap(key(equal.get(0)))))
                .doesNotHaveDuplicates();
    }

    @Test
    void nullSortsLast() {
        assertThat(families())
                .allMatch(family -> Arrays.compareUnsigned(key(family.values().apply(new Random(1))), key(null)) < 0);
    }

    @Test
    void sameMeansEqualByExactValue() {
        assertThat(Values.same(new int[] {1}, List.of(new BigDecimal("1.0")))).isTrue();
        assertThat(Values.same(0.1, new BigDecimal("0.1"))).isTrue();
        assertThat(Values.same((1L << 53) + 1, 0x1p53)).isFalse();
        assertThat(Values.same(1, "1")).isFalse();
    }
}
