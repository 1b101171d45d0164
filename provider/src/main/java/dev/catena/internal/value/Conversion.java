package dev.catena.internal.value;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is done to a value on its way into or out of one of TinkerPop's steps. */
enum Conversion {
    KEY,
    SORT_KEY,
    /** For the steps that need a point in time. As everywhere, a time with no zone is at UTC. */
    DATE_TIME,
    /** Leaves one of each value in a set that a step has just made. */
    DISTINCT;

    @Nullable
    Object apply(@Nullable Object value) {
        return switch (this) {
            case KEY -> GremlinValues.key(value);
            case SORT_KEY -> GremlinValues.sortKey(value);
            case DATE_TIME -> dateTime(value);
            case DISTINCT -> value instanceof Set<?> members ? distinct(members) : value;
        };
    }

    private static @Nullable Object dateTime(@Nullable Object value) {
        if (value instanceof LocalDate date) {
            return date.atStartOfDay().atOffset(ZoneOffset.UTC);
        }
        return value instanceof LocalDateTime local ? local.atOffset(ZoneOffset.UTC) : GremlinValues.key(value);
    }

    /** In place, since the traverser's path holds the set too. */
    private static Set<?> distinct(Set<?> members) {
        Set<@Nullable Object> seen = new HashSet<>();
        members.removeIf(member -> !GremlinValues.equalsOnlyItsOwnKind(member) && !seen.add(GremlinValues.key(member)));
        return members;
    }
}
