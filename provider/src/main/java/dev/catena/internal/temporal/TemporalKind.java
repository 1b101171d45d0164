package dev.catena.internal.temporal;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The five kinds of instant, and the ways to make one. The default zone is UTC. */
public enum TemporalKind {
    DATE("date", true, false, false),
    LOCAL_TIME("localtime", false, true, false),
    ZONED_TIME("time", false, true, true),
    LOCAL_DATETIME("localdatetime", true, true, false),
    ZONED_DATETIME("datetime", true, true, true);

    final boolean hasDate;
    final boolean hasTime;
    final boolean hasZone;
    private final String functionName;

    TemporalKind(String functionName, boolean hasDate, boolean hasTime, boolean hasZone) {
        this.functionName = functionName;
        this.hasDate = hasDate;
        this.hasTime = hasTime;
        this.hasZone = hasZone;
    }

    public String functionName() {
        return functionName;
    }

    /** @param zone a zone's name or offset, or null for the default */
    public Temporal at(Instant instant, @Nullable Object zone) {
        return build(TemporalParts.of(instant.atZone(zone == null ? ZoneOffset.UTC : TemporalParser.zone(zone))));
    }

    /** Makes one from text, from a map of components, or from the parts of another temporal value. */
    public Temporal from(Object source, Supplier<Instant> now) {
        if (source instanceof String text) {
            return build(TemporalParser.parse(this, text));
        } else if (source instanceof Map<?, ?> map) {
            return map.size() == 1 && map.get("timezone") != null
                    ? at(now.get(), map.get("timezone"))
                    : new Assembly(this, new Fields(map)).assemble();
        }
        TemporalParts moment = TemporalParts.of(source);
        if (hasTime) {
            moment.requireTime();
        }
        return build(moment);
    }

    /** Drops what is smaller than a unit, and then sets the given components. */
    public Temporal truncate(String unit, Object value, Map<?, ?> components) {
        return Truncation.truncate(this, unit, TemporalParts.of(value), new Fields(components));
    }

    Temporal build(TemporalParts moment) {
        return switch (this) {
            case DATE -> moment.requireDate();
            case LOCAL_TIME -> moment.requireTime();
            case ZONED_TIME -> moment.zonedTime();
            case LOCAL_DATETIME -> moment.requireDate().atTime(moment.timeOrMidnight());
            case ZONED_DATETIME -> moment.zonedDateTime();
        };
    }
}
