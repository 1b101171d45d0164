package dev.catena.internal.temporal;

import dev.catena.storage.CalendarDuration;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;

/** Arithmetic on durations. A fraction of a month or a day spills into the next smaller unit at its average length. */
public final class Durations {

    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final long SECONDS_PER_DAY = 86_400;
    private static final BigDecimal DAY = BigDecimal.valueOf(SECONDS_PER_DAY);
    private static final BigDecimal DAYS_PER_MONTH = new BigDecimal("30.436875");

    private Durations() {}

    public static CalendarDuration of(long months, long days, long seconds, long nanos) {
        long whole = Math.addExact(seconds, Math.floorDiv(nanos, NANOS_PER_SECOND));
        return new CalendarDuration(months, days, whole, (int) Math.floorMod(nanos, NANOS_PER_SECOND));
    }

    public static CalendarDuration add(CalendarDuration left, CalendarDuration right) {
        return of(
                Math.addExact(left.months(), right.months()),
                Math.addExact(left.days(), right.days()),
                Math.addExact(left.seconds(), right.seconds()),
                (long) left.nanos() + right.nanos());
    }

    public static CalendarDuration negate(CalendarDuration value) {
        return of(
                Math.negateExact(value.months()),
                Math.negateExact(value.days()),
                Math.negateExact(value.seconds()),
                -value.nanos());
    }

    public static CalendarDuration multiply(CalendarDuration value, Number factor) {
        return scale(value, decimal(factor), BigDecimal.ONE);
    }

    public static CalendarDuration divide(CalendarDuration value, Number divisor) {
        if (divisor.doubleValue() == 0) {
            throw new ArithmeticException("division by zero");
        }
        return scale(value, BigDecimal.ONE, decimal(divisor));
    }

    /** A date takes only the whole days of the seconds, and a time of day takes only the seconds. */
    public static Temporal shift(Temporal instant, CalendarDuration by) {
        if (instant instanceof LocalDate date) {
            long days = exactSeconds(by).divideToIntegralValue(DAY).longValueExact();
            return date.plusMonths(by.months()).plusDays(Math.addExact(by.days(), days));
        }
        Temporal moved = instant.isSupported(ChronoUnit.MONTHS)
                ? instant.plus(by.months(), ChronoUnit.MONTHS).plus(by.days(), ChronoUnit.DAYS)
                : instant;
        return moved.plus(by.seconds(), ChronoUnit.SECONDS).plus(by.nanos(), ChronoUnit.NANOS);
    }

    /** Divides exactly, handing each remainder down, and cuts off below a nanosecond. */
    static CalendarDuration spread(BigDecimal months, BigDecimal days, BigDecimal seconds, BigDecimal divisor) {
        BigDecimal[] wholeMonths = months.divideAndRemainder(divisor);
        BigDecimal[] wholeDays =
                days.add(wholeMonths[1].multiply(DAYS_PER_MONTH)).divideAndRemainder(divisor);
        BigDecimal rest = seconds.add(wholeDays[1].multiply(DAY)).divide(divisor, 9, RoundingMode.DOWN);
        return of(
                wholeMonths[0].longValueExact(),
                wholeDays[0].longValueExact(),
                rest.toBigInteger().longValueExact(),
                rest.remainder(BigDecimal.ONE).movePointRight(9).longValueExact());
    }

    static BigDecimal exactSeconds(CalendarDuration value) {
        return BigDecimal.valueOf(value.seconds()).add(BigDecimal.valueOf(value.nanos(), 9));
    }

    static BigDecimal decimal(Number number) {
        if (number instanceof Long integer) {
            return BigDecimal.valueOf(integer);
        } else if (!Double.isFinite(number.doubleValue())) {
            throw new DateTimeException("a duration cannot be made with " + number);
        }
        return BigDecimal.valueOf(number.doubleValue());
    }

    private static CalendarDuration scale(CalendarDuration value, BigDecimal factor, BigDecimal divisor) {
        return spread(
                BigDecimal.valueOf(value.months()).multiply(factor),
                BigDecimal.valueOf(value.days()).multiply(factor),
                exactSeconds(value).multiply(factor),
                divisor);
    }
}
