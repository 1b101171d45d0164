package dev.catena.engine.internal.plan;

import org.jspecify.annotations.Nullable;

/**
 * One aggregate of a group. Null values are left out, unless the fold wants them.
 *
 * @param value null to count rows
 * @param option the second argument, of an aggregate that has one
 */
public record AggregateCall(
        Variable result,
        Fold fold,
        @Nullable Variable value,
        @Nullable Variable option,
        boolean distinct,
        Phase phase) {
    /** Threads each work out a part, whose results are then the values of the merge. */
    public enum Phase {
        WHOLE,
        PART,
        MERGE,
        /** It merges parts into what is itself a part. */
        MERGE_TO_PART;

        public boolean merges() {
            return this == MERGE || this == MERGE_TO_PART;
        }

        public boolean givesPart() {
            return this == PART || this == MERGE_TO_PART;
        }
    }

    public static AggregateCall of(Variable result, Fold fold, @Nullable Variable value) {
        return new AggregateCall(result, fold, value, null, false, Phase.WHOLE);
    }

    public AggregateCall over(@Nullable Variable other, boolean distinctValues) {
        return new AggregateCall(result, fold, other, option, distinctValues, phase);
    }
}
