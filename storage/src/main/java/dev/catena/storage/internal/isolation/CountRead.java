package dev.catena.storage.internal.isolation;

import static dev.catena.storage.internal.GraphView.ANY;

import dev.catena.storage.internal.Footprint;
import dev.catena.storage.internal.Footprint.Aspect;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.graph.Counters;
import java.util.List;
import java.util.function.LongUnaryOperator;

/**
 * A number from the stored counts. Where a plan relied on there being no exception to some rule, the number is that of
 * the exceptions, so that elements which keep the rule come and go freely.
 *
 * @param owners labels or types; for {@link Question#OTHER_ENDS}, the label and the side
 * @param token a key; for {@link Question#OTHER_ENDS}, the type
 */
public record CountRead(Question question, Kind kind, List<Integer> owners, int token) implements Read {
    public enum Question {
        MEMBERS,
        WITH_KEY,
        WITHOUT_KEY,
        WITH_KEY_OUTSIDE,
        OUTSIDE,
        /** The edges of a type whose end on one side lacks a label. */
        OTHER_ENDS,
        MULTI_VALUED
    }

    public long answer(LongUnaryOperator counters) {
        return answer(counters, owners.isEmpty() ? ANY : owners.get(0), token);
    }

    private long answer(LongUnaryOperator counters, int owner, int key) {
        return switch (question) {
            case MEMBERS -> counters.applyAsLong(Counters.elements(kind, owner));
            case WITH_KEY -> counters.applyAsLong(Counters.withKey(kind, owner, key));
            case WITHOUT_KEY ->
                counters.applyAsLong(Counters.elements(kind, owner))
                        - counters.applyAsLong(Counters.withKey(kind, owner, key));
            case WITH_KEY_OUTSIDE -> withKeyOutside(counters);
            case OUTSIDE ->
                counters.applyAsLong(Counters.elements(kind, ANY))
                        - counters.applyAsLong(Counters.elements(kind, owner));
            case OTHER_ENDS ->
                counters.applyAsLong(Counters.elements(Kind.EDGE, key))
                        - counters.applyAsLong(Counters.edgesAt(owner, key, Side.values()[owners.get(1)]));
            case MULTI_VALUED -> counters.applyAsLong(Counters.multiValued(key));
        };
    }

    /** Right only while no vertex has two of the labels. */
    private long withKeyOutside(LongUnaryOperator counters) {
        long outside = counters.applyAsLong(Counters.withKey(kind, ANY, token));
        for (int owner : owners) {
            outside -= counters.applyAsLong(Counters.withKey(kind, owner, token));
        }
        return outside;
    }

    /** The names only spare the search, since a replica may already know those of later commits. */
    private void observeOverlap(Observation seen) {
        int[] labels = owners.stream().mapToInt(Integer::intValue).toArray();
        if (kind == Kind.EDGE || !seen.graph.names.labelSets().anyHasTwoOf(labels)) {
            return;
        }
        for (int label : labels) {
            seen.forEachMember(kind, label, Long.MAX_VALUE, ref -> {
                if (owners.stream().anyMatch(other -> other != label && seen.graph.hasOwner(kind, ref, other))) {
                    seen.see(kind, ref, 0);
                }
            });
        }
    }

    @Override
    public void observe(Observation seen) {
        if (question == Question.WITH_KEY_OUTSIDE && owners.size() > 1) {
            observeOverlap(seen);
        }
        if (question != Question.MEMBERS && question != Question.WITH_KEY) {
            seen.see(answer(seen.graph::counter));
            return;
        }
        long count = 0;
        for (int owner : seen.owners(kind, owners.get(0))) {
            for (int key : seen.keys(token)) {
                count += answer(seen.graph::counter, owner, key);
            }
        }
        seen.see(count);
    }

    @Override
    public Read witness() {
        return question == Question.MEMBERS ? new ScanRead(kind, owners.get(0), null, () -> Long.MAX_VALUE) : this;
    }

    @Override
    public String describe(Wording words) {
        return switch (question) {
            case MEMBERS -> "the number of " + words.members(kind, owners.get(0));
            case WITH_KEY, WITHOUT_KEY ->
                "how many " + words.members(kind, owners.get(0)) + " have " + words.property(token);
            case WITH_KEY_OUTSIDE -> "which labels go with " + words.property(token);
            case OUTSIDE -> "that there are only " + words.members(kind, owners.get(0));
            case OTHER_ENDS ->
                "that all " + words.members(Kind.EDGE, token) + " have their end among "
                        + words.members(Kind.VERTEX, owners.get(0));
            case MULTI_VALUED -> "what kinds of value " + words.property(token) + " has";
        };
    }

    @Override
    public void addTo(Footprint footprint) {
        if (question == Question.OTHER_ENDS) {
            footprint.read(Aspect.MEMBERS, Kind.EDGE, token).add(Aspect.LABELS, Kind.VERTEX);
            return;
        }
        boolean ofOwner =
                question == Question.MEMBERS || question == Question.WITH_KEY || question == Question.WITHOUT_KEY;
        footprint.read(Aspect.MEMBERS, kind, ofOwner ? owners.get(0) : ANY);
        if (!ofOwner && kind == Kind.VERTEX) {
            footprint.add(Aspect.LABELS, kind);
        }
        if (question != Question.MEMBERS && question != Question.OUTSIDE) {
            footprint.read(Aspect.VALUES, kind, token);
        }
    }
}
