package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;

/** An aggregation as two: one that works out parts, and one that merges them. */
final class TwoPhaseAggregation {
    final List<AggregateCall> parts = new ArrayList<>();
    final List<AggregateCall> merges = new ArrayList<>();

    TwoPhaseAggregation(Node.Aggregate aggregate, Facts facts) {
        for (AggregateCall call : aggregate.calls()) {
            Variable part = facts.newVariable("part");
            AggregateCall.Phase last = call.phase() == AggregateCall.Phase.PART
                    ? AggregateCall.Phase.MERGE_TO_PART
                    : AggregateCall.Phase.MERGE;
            parts.add(
                    new AggregateCall(part, call.fold(), call.value(), call.option(), false, AggregateCall.Phase.PART));
            merges.add(new AggregateCall(call.result(), call.fold(), part, null, false, last));
        }
    }

    /** Whether the order of values does not show in any call. */
    static boolean canSplit(Node.Aggregate aggregate) {
        return aggregate.calls().stream()
                .allMatch(call -> call.fold().isCommutative()
                        && !call.distinct()
                        && !call.phase().merges());
    }
}
