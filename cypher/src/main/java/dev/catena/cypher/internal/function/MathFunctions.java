package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Operators;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The numeric, logarithmic and trigonometric functions. */
final class MathFunctions {
    /** No float has a digit further than this from the point, on either side. */
    private static final int MAX_PRECISION = 400;

    private MathFunctions() {}

    static void addTo(Functions table) {
        table.add("abs", Types.NUMBER, call -> abs(call.get(0))).takes(Types.NUMBER);
        table.add("sign", Types.INTEGER, call -> (long) Math.signum(call.number(0)))
                .takes(Types.NUMBER);
        table.add("isNaN", Types.BOOLEAN, call -> Double.isNaN(call.number(0))).takes(Types.NUMBER);
        table.add("round", Types.FLOAT, MathFunctions::round)
                .takes(Types.NUMBER)
                .mayTake(Types.NUMBER)
                .mayTake(Types.STRING);
        table.add("atan2", Types.FLOAT, call -> Math.atan2(call.number(0), call.number(1)))
                .takes(Types.NUMBER)
                .takes(Types.NUMBER);
        table.add("rand", Types.FLOAT, call -> ThreadLocalRandom.current().nextDouble())
                .random();
        table.add("e", Types.FLOAT, call -> Math.E);
        table.add("pi", Types.FLOAT, call -> Math.PI);
        add(table, "ceil", Math::ceil);
        add(table, "floor", Math::floor);
        add(table, "sqrt", Math::sqrt);
        add(table, "exp", Math::exp);
        add(table, "log", Math::log);
        add(table, "log10", Math::log10);
        add(table, "sin", Math::sin);
        add(table, "cos", Math::cos);
        add(table, "tan", Math::tan);
        add(table, "cot", angle -> 1 / Math.tan(angle));
        add(table, "asin", Math::asin);
        add(table, "acos", Math::acos);
        add(table, "atan", Math::atan);
        add(table, "haversin", angle -> (1 - Math.cos(angle)) / 2);
        add(table, "degrees", Math::toDegrees);
        add(table, "radians", Math::toRadians);
    }

    private static void add(Functions table, String name, DoubleUnaryOperator function) {
        table.add(name, Types.FLOAT, call -> function.applyAsDouble(call.number(0)))
                .takes(Types.NUMBER);
    }

    private static @Nullable Object abs(Object number) {
        if (number instanceof Long integer) {
            return integer < 0 ? Operators.negate(integer) : integer;
        }
        return Math.abs((Double) number);
    }

    private static double round(Arguments call) {
        double value = call.number(0);
        int precision = call.count() > 1 ? (int) Math.min(call.number(1), MAX_PRECISION) : 0;
        if (precision < 0) {
            throw Errors.outOfRange("The precision of round() cannot be negative: found " + call.get(1));
        }
        // Without a mode, a tie goes up when rounding to a whole number, and away from zero otherwise.
        RoundingMode usual = precision == 0 && value < 0 ? RoundingMode.HALF_DOWN : RoundingMode.HALF_UP;
        RoundingMode mode = call.count() > 2 ? mode(call.string(2)) : usual;
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).setScale(precision, mode).doubleValue()
                : value;
    }

    private static RoundingMode mode(String name) {
        Set<RoundingMode> modes = EnumSet.complementOf(EnumSet.of(RoundingMode.UNNECESSARY));
        return modes.stream()
                .filter(mode -> mode.name().equals(name))
                .findAny()
                .orElseThrow(() ->
                        Errors.argument("round() expected one of the modes " + modes + " but found '" + name + "'"));
    }
}
