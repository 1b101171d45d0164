package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.EngineOptions;
import dev.catena.engine.internal.run.Optimisation;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;

/** Applies the rules, in an order in which each prepares the next. */
public final class Optimiser {
    private static final Map<Optimisation, Rule> RULES = new LinkedHashMap<>();

    static {
        RULES.put(Optimisation.NORMALISE_CONDITIONS, new NormaliseConditions());
        RULES.put(Optimisation.FOLD_CONSTANTS, new FoldConstants());
        RULES.put(Optimisation.INLINE_SUBQUERIES, new InlineSubqueries());
        RULES.put(Optimisation.ADD_OPTIONALS, new AddOptionals());
        RULES.put(Optimisation.LIMIT_LISTS, new LimitLists());
        RULES.put(Optimisation.PUSH_FILTERS, new PushFilters());
        RULES.put(Optimisation.MERGE_MATCHES, new MergeMatches());
        RULES.put(Optimisation.BOUND_PATHS, new BoundPaths());
        RULES.put(Optimisation.COUNT_WITHOUT_READING, new CountWithoutReading());
        RULES.put(Optimisation.SPLIT_SUMMARIES, new SplitSummaries());
        RULES.put(Optimisation.SPLIT_DISTINCT_AGGREGATES, new SplitDistinctAggregates());
        RULES.put(Optimisation.DROP_UNREAD, new DropUnread());

        RULES.put(Optimisation.PUSH_LIMITS, new PushLimits());
        RULES.put(Optimisation.SHORTEN_PATHS, new ShortenPaths());
        RULES.put(Optimisation.SKIP_TIES, new SkipTies());
        RULES.put(Optimisation.FIND_TOPS, new FindTops());
        RULES.put(Optimisation.FIND_NEAREST, new FindNearest());
        RULES.put(Optimisation.READ_BEFORE_SORT, new ReadBeforeSort());
        RULES.put(Optimisation.GROUP_BY_ELEMENTS, new GroupByElements());
        RULES.put(Optimisation.JOIN_SUBQUERIES, new JoinSubqueries());
    }

    private Optimiser() {}

    /** @param goal what the consumer needs of the rows */
    public static OptimisedPlan optimise(
            Plan plan, Collection<Variable> outputs, Goal goal, EngineOptions options, Set<String> indexedKeys) {
        // The languages count their variables up from zero.
        IntSupplier ids = new AtomicInteger()::decrementAndGet;
        Plan result = plan;
        for (Map.Entry<Optimisation, Rule> rule : RULES.entrySet()) {
            if (options.isOn(rule.getKey())) {
                Facts facts = new Facts(result, outputs, ids, indexedKeys);
                result = rule.getValue().applyToAll(result, facts);
            }
        }
        if (options.isOn(Optimisation.INFER_GOALS)) {
            result = new InferGoals(
                            result,
                            new Facts(result, outputs, ids, indexedKeys),
                            options.isOn(Optimisation.JOIN_SUBQUERIES))
                    .apply(goal);
        }
        if (options.isOn(Optimisation.UNROLL_PATHS)) {
            result = new UnrollPaths().applyToAll(result, new Facts(result, outputs, ids, indexedKeys));
        }
        if (options.isOn(Optimisation.PARALLELISE) && options.threads() > 1) {
            result = new Plan(
                    new Parallelise(outputs).apply(result.nodes(), new Facts(result, outputs, ids, indexedKeys)));
        }
        return OptimisedPlan.of(result, indexedKeys);
    }
}
