package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.ValueType;
import dev.catena.internal.temporal.DurationReader;
import dev.catena.internal.temporal.Interval;
import dev.catena.internal.temporal.TemporalKind;
import dev.catena.storage.CalendarDuration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The functions that make instants and durations. */
final class TemporalFunctions {
    private static final Set<ValueType> TEXT_OR_MAP = Types.union(Types.STRING, Types.MAP);

    private TemporalFunctions() {}

    static void addTo(Functions table) {
        for (TemporalKind kind : TemporalKind.values()) {
            addKind(table, kind, Types.of(ValueType.valueOf(kind.name())));
        }
        Set<ValueType> zoned = Types.of(ValueType.ZONED_DATETIME);
        add(
                        table,
                        "datetime.fromEpoch",
                        zoned,
                        call -> Instant.ofEpochSecond(call.integer(0), call.integer(1))
                                .atZone(ZoneOffset.UTC))
                .takes(Types.INTEGER)
                .takes(Types.INTEGER);
        add(
                        table,
                        "datetime.fromEpochMillis",
                        zoned,
                        call -> Instant.ofEpochMilli(call.integer(0)).atZone(ZoneOffset.UTC))
                .takes(Types.INTEGER);
        add(table, "timestamp", Types.INTEGER, call -> call.clock().statement().toEpochMilli());
        add(
                        table,
                        "duration",
                        Types.DURATION,
                        call -> call.get(0) instanceof Map<?, ?> map
                                ? DurationReader.from(map)
                                : DurationReader.parse(call.string(0)))
                .takes(TEXT_OR_MAP);
        addInterval(table, "duration.between", Interval::inAllUnits);
        addInterval(table, "duration.inMonths", Interval::inMonths);
        addInterval(table, "duration.inDays", Interval::inDays);
        addInterval(table, "duration.inSeconds", Interval::inSeconds);
    }

    private static void addKind(Functions table, TemporalKind kind, Set<ValueType> result) {
        String name = kind.functionName();
        add(
                        table,
                        name,
                        result,
                        call -> call.count() == 0
                                ? kind.at(call.clock().statement(), null)
                                : kind.from(call.get(0), call.clock()::statement))
                .mayTake(Types.union(TEXT_OR_MAP, Types.INSTANT));
        add(table, name + ".statement", result, call -> kind.at(call.clock().statement(), zone(call)))
                .mayTake(TEXT_OR_MAP);
        add(table, name + ".transaction", result, call -> kind.at(call.clock().transaction(), zone(call)))
                .mayTake(TEXT_OR_MAP);
        add(table, name + ".realtime", result, call -> kind.at(Instant.now(), zone(call)))
                .mayTake(TEXT_OR_MAP)
                .random();
        add(
                        table,
                        name + ".truncate",
                        result,
                        call -> kind.truncate(
                                call.string(0),
                                call.count() > 1
                                        ? call.get(1)
                                        : kind.at(call.clock().statement(), null),
                                call.orNull(2) instanceof Map<?, ?> components ? components : Map.of()))
                .takes(Types.STRING)
                .mayTake(Types.INSTANT)
                .mayTake(Types.MAP);
    }

    private static void addInterval(Functions table, String name, Function<Interval, CalendarDuration> measure) {
        add(table, name, Types.DURATION, call -> measure.apply(new Interval(call.get(0), call.get(1))))
                .takes(Types.INSTANT)
                .takes(Types.INSTANT);
    }

    private static CypherFunction add(Functions table, String name, Set<ValueType> result, CypherFunction.Body body) {
        String activity = name + "()";
        return table.add(name, result, call -> Errors.temporal(activity, () -> body.apply(call)));
    }

    private static @Nullable Object zone(Arguments call) {
        return call.orNull(0) instanceof Map<?, ?> map ? map.get("timezone") : call.orNull(0);
    }
}
