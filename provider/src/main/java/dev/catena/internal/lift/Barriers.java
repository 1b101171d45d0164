package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Fold;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Slice;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.internal.dialect.Folds;
import dev.catena.internal.dialect.ValueTests;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.FilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TailGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MaxGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MeanGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MinGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SumGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.javatuples.Pair;
import org.jspecify.annotations.Nullable;

/** Reads the steps that sort, cut, remove duplicates or reduce. */
final class Barriers {
    static final Map<Class<?>, Fold> FOLDS = Map.of(
            CountGlobalStep.class, Fold.COUNT,
            SumGlobalStep.class, Folds.SUM,
            MeanGlobalStep.class, Folds.MEAN,
            MinGlobalStep.class, Folds.MIN,
            MaxGlobalStep.class, Folds.MAX,
            FoldStep.class, Folds.LIST);

    private Barriers() {}

    static boolean dedup(Walk walk, DedupGlobalStep<?> step) {
        Traversal.Admin<?, ?> by = Modulators.ring(step.getLocalChildren()).next();
        List<@Nullable Item> keys = new ArrayList<>(1);
        if (step.getScopeKeys().isEmpty()) {
            keys.add(Modulators.required(walk, by));
        }
        for (String label : step.getScopeKeys()) {
            Item item = Filters.isCertain(walk, label) ? walk.lookUp(label) : null;
            keys.add(item == null ? null : Modulators.required(walk, item, by));
        }
        if (keys.contains(null)) {
            return false;
        }
        walk.nodes.add(new Node.Distinct(
                keys.stream().map(key -> Objects.requireNonNull(key).variable()).toList(), true));
        return true;
    }

    static boolean order(
            Walk walk, List<? extends Pair<? extends Traversal.Admin<?, ?>, ? extends Comparator<?>>> comparators) {
        List<Node.SortKey> keys = new ArrayList<>(2);
        for (Pair<? extends Traversal.Admin<?, ?>, ? extends Comparator<?>> key : comparators) {
            boolean descending = Order.desc.equals(key.getValue1());
            Item value =
                    descending || Order.asc.equals(key.getValue1()) ? Modulators.required(walk, key.getValue0()) : null;
            if (value == null) {
                return false;
            }
            keys.add(new Node.SortKey(value.variable(), descending));
        }
        walk.nodes.add(new Node.Sort(keys, null));
        return true;
    }

    static boolean order(Walk walk, OrderGlobalStep<?, ?> step) {
        if (!order(walk, step.getComparators())) {
            return false;
        } else if (step.getNextStep() instanceof TailGlobalStep<?> tail && followsWholeOrder(tail)) {
            Node.Sort sort = (Node.Sort) walk.nodes.remove(walk.nodes.size() - 1);
            walk.nodes.add(new Node.Sort(
                    sort.keys().stream()
                            .map(key -> new Node.SortKey(key.variable(), !key.descending()))
                            .toList(),
                    null));
            limit(walk, 0, tail.getLimit());
            walk.nodes.add(sort);
            walk.draft.cutTail = tail;
        }
        return true;
    }

    /** Whether it keeps the last of a sort that no earlier step has broken the ties of. They are the first of its reverse. */
    private static boolean followsWholeOrder(TailGlobalStep<?> tail) {
        if (!(tail.getPreviousStep() instanceof OrderGlobalStep)
                || !tail.getTraversal().isRoot()
                || tail.getLimit() < 0) {
            return false;
        }
        Step<?, ?> step = tail.getPreviousStep().getPreviousStep();
        while (step instanceof FilterStep || StepLists.moves(step) || StepLists.isLazyBarrier(step)) {
            step = step.getPreviousStep();
        }
        return step instanceof GraphStep<?, ?> start
                && start.isStartStep()
                && start.getIds() != null
                && start.getIds().length <= 1;
    }

    static boolean range(Walk walk, RangeGlobalStep<?> step) {
        long low = Math.max(0, step.getLowRange());
        limit(walk, low, step.getHighRange() < 0 ? Long.MAX_VALUE : Math.max(0, step.getHighRange() - low));
        return true;
    }

    static void limit(Walk walk, long skip, long count) {
        walk.nodes.add(new Node.Limit(new Slice(walk.draft.parameter(skip), walk.draft.parameter(count)), false));
    }

    static @Nullable Fold foldOf(Step<?, ?> step) {
        return step instanceof FoldStep<?, ?> fold && !fold.isListFold() ? null : FOLDS.get(step.getClass());
    }

    /** Whether it has a result even for no traversers. */
    static boolean alwaysAnswers(@Nullable Fold fold) {
        return Fold.COUNT.equals(fold) || Folds.LIST.equals(fold);
    }

    static Item resultOf(Walk walk, Fold fold, Item value) {
        Variable result = walk.draft.variable(Item.Sort.PLAIN, fold.name());
        return fold.equals(Folds.LIST)
                ? Item.holding(result, Item.Sort.LIST, value)
                : new Item(result, fold.ignoresRepeats() ? Item.Sort.UNKNOWN : Item.Sort.PLAIN);
    }

    static boolean reduce(Walk walk, Step<?, ?> step) {
        Fold fold = foldOf(step);
        if (fold == null) {
            return false;
        }
        boolean counts = fold.equals(Fold.COUNT);
        long decisive = counts ? decisiveCount(walk, step) : Long.MAX_VALUE;
        if (decisive != Long.MAX_VALUE) {
            limit(walk, 0, decisive);
        }
        Item result = resultOf(walk, fold, walk.at());
        walk.nodes.add(new Node.Aggregate(
                List.of(),
                List.of(AggregateCall.of(
                        result.variable(), fold, counts ? null : walk.at().variable()))));
        walk.restartAt(alwaysAnswers(fold) ? result : walk.require(result));
        return true;
    }

    /** How far a count must go that only a predicate reads. A lone hop's is a stored number, and so is not cut short. */
    private static long decisiveCount(Walk walk, Step<?, ?> count) {
        if (walk.role == Walk.Role.TEST
                && walk.nodes.size() > 1
                && count.getNextStep() instanceof IsStep<?> is
                && is.getNextStep() instanceof EmptyStep
                && ValueTests.comparison(is.getPredicate()).isOrdinal()
                && (is.getPredicate().getValue() instanceof Integer
                        || is.getPredicate().getValue() instanceof Long)) {
            return Math.min(
                            Long.MAX_VALUE - 1,
                            Math.max(0, ((Number) is.getPredicate().getValue()).longValue()))
                    + 1;
        }
        return Long.MAX_VALUE;
    }
}
