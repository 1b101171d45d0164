package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Fold;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.internal.dialect.Folds;
import dev.catena.internal.dialect.Functions;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupCountStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.UnfoldStep;
import org.apache.tinkerpop.gremlin.structure.Column;
import org.jspecify.annotations.Nullable;

/** Reads {@code group()} and {@code groupCount()}. Where {@code unfold()} follows, the map is never made. */
final class Groups {
    private Groups() {}

    static boolean unfoldsGroups(Step<?, ?> step) {
        Step<?, ?> before = step.getPreviousStep();
        return step instanceof UnfoldStep
                && (before instanceof GroupStep || before instanceof GroupCountStep)
                && before.getLabels().isEmpty();
    }

    static boolean groupCount(Walk walk, GroupCountStep<?, ?> step) {
        Item key = Modulators.required(
                walk, Modulators.ring(step.getLocalChildren()).next());
        return key != null && aggregate(walk, step, key, Fold.COUNT, null, false, key);
    }

    /** Its values may come from steps that stream, perhaps {@code dedup()}, and then one that reduces. */
    static boolean group(Walk walk, GroupStep<?, ?, ?> step) {
        List<Step<?, ?>> steps = step.getValueTraversal() instanceof AbstractLambdaTraversal
                ? List.of()
                : StepLists.of(step.getValueTraversal());
        int last = steps.size() - 1;
        Fold fold = last < 0 ? null : Barriers.foldOf(steps.get(last));
        Item key = step.getKeyTraversal() == null ? walk.at() : Modulators.required(walk, step.getKeyTraversal());
        if (fold == null || key == null) {
            return false;
        }
        if (steps.get(0) instanceof OrderGlobalStep<?, ?> order) {
            return sortedGroups(walk, step, key, order, steps.subList(1, steps.size()));
        }
        boolean distinct = last > 0 && StepLists.isPlainDedup(steps.get(last - 1)) && Barriers.alwaysAnswers(fold);
        Walk values = walk.branch(Walk.Role.STREAM);
        if (!Steps.takeAll(values, steps.subList(0, distinct ? last - 1 : last))) {
            return false;
        }
        Variable value = values.at().variable();
        if (values.nodes.isEmpty() || !Barriers.alwaysAnswers(fold)) {
            walk.nodes.addAll(values.nodes);
            return aggregate(
                    walk, step, key, fold, fold.equals(Fold.COUNT) && !distinct ? null : value, distinct, values.at());
        }
        // The key has its group even if there is no value for it.
        Variable present = walk.draft.variable(Item.Sort.UNKNOWN, null);
        Expression wanted = fold.equals(Fold.COUNT) && !distinct ? Expression.TRUE : value;
        walk.nodes.add(new Node.Apply(Node.JoinKind.LEFT, values.plan().then(new Node.Project(present, wanted))));
        return aggregate(walk, step, key, fold, present, distinct, values.at());
    }

    /** One sort serves all groups. The steps after it are given each group's members in turn. */
    private static boolean sortedGroups(
            Walk walk, Step<?, ?> step, Item key, OrderGlobalStep<?, ?> order, List<Step<?, ?>> rest) {
        Item member = walk.at();
        if (!Barriers.alwaysAnswers(Barriers.foldOf(rest.get(rest.size() - 1)))
                || !order.getLabels().isEmpty()
                || !Barriers.order(walk, order.getComparators())) {
            return false;
        }
        Item list = Barriers.resultOf(walk, Folds.LIST, member);
        walk.nodes.add(new Node.Aggregate(
                List.of(key.variable()), List.of(AggregateCall.of(list.variable(), Folds.LIST, member.variable()))));
        Walk members = walk.startingAt(list);
        if (rest.get(0) instanceof RangeGlobalStep<?> range && range.getHighRange() >= 0) {
            members.moveTo(list.in(members.project(
                    new Expression.Prefix(list.variable(), walk.draft.parameter(range.getHighRange())))));
        }
        Containers.toMembers(members);
        members.restartAt(members.at());
        return Steps.takeAll(members, rest)
                && toGroups(
                        walk,
                        step,
                        key,
                        members.at()
                                .in(walk.project(Expression.Subquery.first(
                                        members.plan(), members.at().variable()))));
    }

    /** @param like what is known of the values */
    private static boolean aggregate(
            Walk walk, Step<?, ?> step, Item key, Fold fold, @Nullable Variable value, boolean distinct, Item like) {
        Item total = Barriers.resultOf(walk, fold, like);
        walk.nodes.add(new Node.Aggregate(
                List.of(key.variable()),
                List.of(AggregateCall.of(total.variable(), fold, value).over(value, distinct))));
        return toGroups(walk, step, key, total);
    }

    private static boolean toGroups(Walk walk, Step<?, ?> step, Item key, Item total) {
        Variable entry = walk.project(Functions.Plain.ENTRY.of(Purity.TOTAL, key.variable(), total.variable()));
        Item group = new Item(
                entry, Item.Sort.PLAIN, null, Map.of(Column.keys, key.in(key.variable()), Column.values, total));
        if (unfoldsGroups(step.getNextStep())) {
            walk.restartAt(group);
            walk.knowsPath = false;
            walk.draft.losesPlaces = true;
        } else {
            Variable map = walk.draft.variable(Item.Sort.UNKNOWN, "groups");
            walk.nodes.add(new Node.Aggregate(List.of(), List.of(AggregateCall.of(map, Folds.MAP, entry))));
            walk.restartAt(Item.holding(map, Item.Sort.UNKNOWN, group));
        }
        return true;
    }
}
