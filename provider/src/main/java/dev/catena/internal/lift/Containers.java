package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Fold;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.internal.dialect.Folds;
import dev.catena.internal.dialect.Members;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.RangeLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.UnfoldStep;
import org.apache.tinkerpop.gremlin.structure.Column;
import org.jspecify.annotations.Nullable;

/** Reads the steps that work on the members of a list or a map which the plan has made itself. */
final class Containers {
    private Containers() {}

    static boolean unfold(Walk walk, UnfoldStep<?, ?> step) {
        return Groups.unfoldsGroups(step) ? walk.at().entries().containsKey(Column.keys) : toMembers(walk);
    }

    static boolean toMembers(Walk walk) {
        Item like = walk.at().member();
        if (like == null) {
            return false;
        }
        Variable member = walk.draft.variable(like.sort(), null);
        walk.nodes.add(new Node.Unwind(Members.UNFOLD.of(walk.at().variable()), member, false));
        walk.moveTo(withParts(walk, member, like));
        return true;
    }

    private static Item withParts(Walk walk, Variable variable, Item like) {
        Item key = like.entries().get(Column.keys);
        Item value = like.entries().get(Column.values);
        if (key == null || value == null) {
            return like.in(variable);
        }
        Map<Object, Item> parts = Map.of(
                Column.keys, key.in(walk.project(Members.KEYS.of(variable))),
                Column.values, value.in(walk.project(Members.VALUES.of(variable))));
        return new Item(variable, Item.Sort.PLAIN, null, parts);
    }

    /** The keys or the values of a map of groups; null for anything else. */
    static Modulators.@Nullable Value column(Item map, Column column) {
        Item part = map.member() == null || map.sort() != Item.Sort.UNKNOWN
                ? null
                : Objects.requireNonNull(map.member()).entries().get(column);
        return part == null
                ? null
                : new Modulators.Value(
                        (column == Column.keys ? Members.KEYS : Members.VALUES).of(map.variable()),
                        Item.holding(map.variable(), Item.Sort.LIST, part));
    }

    static boolean count(Walk walk) {
        walk.moveTo(new Item(walk.project(Members.COUNT.of(walk.at().variable())), Item.Sort.PLAIN));
        return true;
    }

    static boolean range(Walk walk, RangeLocalStep<?> step) {
        Item whole = walk.at();
        long low = Math.max(0, step.getLowRange());
        long count = step.getHighRange() < 0 ? Long.MAX_VALUE : step.getHighRange() - low;
        walk.moveTo(whole.in(walk.project(Members.RANGE.of(
                new Expression.Prefix(
                        whole.variable(),
                        walk.draft.parameter(step.getHighRange() < 0 ? Long.MAX_VALUE : step.getHighRange())),
                walk.draft.parameter(low),
                walk.draft.parameter(count)))));
        return whole.member() != null;
    }

    static boolean reduce(Walk walk, Fold fold) {
        Walk members = walk.startingAt(walk.at());
        if (walk.at().sort() != Item.Sort.LIST || !toMembers(members)) {
            return false;
        }
        Item total = Barriers.resultOf(walk, fold, members.at());
        AggregateCall call =
                AggregateCall.of(total.variable(), fold, members.at().variable());
        walk.moveTo(walk.require(total.in(walk.project(Expression.Subquery.aggregating(members.plan(), call)))));
        return true;
    }

    static boolean order(Walk walk, OrderLocalStep<?, ?> step) {
        Item whole = walk.at();
        Walk members = walk.startingAt(whole);
        if (!toMembers(members)) {
            return false;
        }
        // A member is sorted as a new traverser, with no history.
        members.restartAt(members.at());
        if (!Barriers.order(members, step.getComparators())) {
            return false;
        }
        AggregateCall gather = AggregateCall.of(
                walk.draft.variable(Item.Sort.UNKNOWN, null),
                whole.sort() == Item.Sort.LIST ? Folds.LIST : Folds.ORDERED_MAP,
                members.at().variable());
        if (step.getLabels().isEmpty()
                && step.getNextStep() instanceof RangeLocalStep<?> range
                && range.getHighRange() >= 0
                && !walk.draft.keepsPath) {
            // Only a path could show the members that the next step cuts off.
            Barriers.limit(members, 0, range.getHighRange());
            walk.knowsPath = false;
            walk.draft.losesPlaces = true;
        }
        walk.moveTo(whole.in(walk.project(Expression.Subquery.aggregating(members.plan(), gather))));
        return true;
    }
}
