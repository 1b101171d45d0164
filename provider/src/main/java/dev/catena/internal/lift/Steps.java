package dev.catena.internal.lift;

import dev.catena.internal.dialect.Folds;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.ChooseStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.LocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.OptionalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.UnionStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AndStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NotStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.OrStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.PathFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TailGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WhereTraversalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CoalesceStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConstantStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ElementMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupCountStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IdStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LabelStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LoopsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MathStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MaxLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MeanLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MinLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PathStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ProjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.RangeLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SackStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SumLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalFlatMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.UnfoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SackValueStep;
import org.apache.tinkerpop.gremlin.structure.T;

/** Hands each step to the class that reads it. A reader that returns false may have left its walk half done. */
final class Steps {
    private static final Map<Class<?>, BiPredicate<Walk, Step<?, ?>>> READERS = new HashMap<>();

    /** Those that look at more than one traverser. */
    private static final Set<Class<?>> BARRIERS = new HashSet<>();

    static {
        add(IdentityStep.class, (walk, step) -> true);
        add(NoOpBarrierStep.class, (walk, step) -> StepLists.isLazyBarrier(step));
        add(GraphStep.class, Hops::search);
        add(VertexStep.class, Hops::hop);
        add(EdgeVertexStep.class, Hops::toEnd);
        add(EdgeOtherVertexStep.class, Hops::toOtherEnd);
        add(HasStep.class, Conditions::has);
        add(IsStep.class, Conditions::is);
        add(PathFilterStep.class, Filters::simplePath);
        add(WherePredicateStep.class, Filters::compare);
        add(WhereTraversalStep.WhereStartStep.class, Filters::jump);
        add(WhereTraversalStep.WhereEndStep.class, Filters::arrive);
        for (Class<?> type : List.of(
                TraversalFilterStep.class, WhereTraversalStep.class, AndStep.class, OrStep.class, NotStep.class)) {
            READERS.put(type, Filters::test);
        }
        add(PropertiesStep.class, Projections::values);
        add(IdStep.class, (walk, step) -> Projections.token(walk, T.id));
        add(LabelStep.class, (walk, step) -> Projections.token(walk, T.label));
        add(ConstantStep.class, Projections::constant);
        add(SelectOneStep.class, Projections::selectOne);
        add(SelectStep.class, Projections::select);
        add(ProjectStep.class, Projections::project);
        add(PathStep.class, Projections::path);
        add(TraversalMapStep.class, Projections::map);
        add(UnfoldStep.class, Containers::unfold);
        add(CountLocalStep.class, (walk, step) -> Containers.count(walk));
        add(RangeLocalStep.class, Containers::range);
        add(OrderLocalStep.class, Containers::order);
        add(ChooseStep.class, Choices::choose);
        add(PropertyMapStep.class, ElementMaps::valueMap);
        add(ElementMapStep.class, ElementMaps::elementMap);
        add(MathStep.class, Numbers::math);
        add(SackStep.class, (walk, step) -> Numbers.sack(walk));
        add(SackValueStep.class, Numbers::changeSack);
        add(SumLocalStep.class, (walk, step) -> Containers.reduce(walk, Folds.SUM));
        add(MeanLocalStep.class, (walk, step) -> Containers.reduce(walk, Folds.MEAN));
        add(MinLocalStep.class, (walk, step) -> Containers.reduce(walk, Folds.MIN));
        add(MaxLocalStep.class, (walk, step) -> Containers.reduce(walk, Folds.MAX));
        add(LoopsStep.class, Loops::loops);
        add(UnionStep.class, Branches::union);
        add(CoalesceStep.class, Branches::coalesce);
        add(OptionalStep.class, Branches::optional);
        add(LocalStep.class, Branches::local);
        add(TraversalFlatMapStep.class, Branches::local);
        add(RepeatStep.class, Loops::repeat);
        add(MatchStep.class, Matches::match);
        addBarrier(DedupGlobalStep.class, Barriers::dedup);
        addBarrier(OrderGlobalStep.class, (Walk walk, OrderGlobalStep<?, ?> step) -> Barriers.order(walk, step));
        // The sort before it has done its work.
        addBarrier(TailGlobalStep.class, (Walk walk, TailGlobalStep<?> step) -> walk.draft.cutTail == step);
        addBarrier(RangeGlobalStep.class, Barriers::range);
        addBarrier(GroupStep.class, Groups::group);
        addBarrier(GroupCountStep.class, Groups::groupCount);
        for (Class<?> type : Barriers.FOLDS.keySet()) {
            READERS.put(type, Barriers::reduce);
            BARRIERS.add(type);
        }
    }

    private Steps() {}

    @SuppressWarnings("unchecked") // A reader is looked up by the step's class.
    private static <S extends Step<?, ?>> void add(Class<? super S> type, BiPredicate<Walk, S> reader) {
        READERS.put(type, (walk, step) -> reader.test(walk, (S) step));
    }

    private static <S extends Step<?, ?>> void addBarrier(Class<? super S> type, BiPredicate<Walk, S> reader) {
        add(type, reader);
        BARRIERS.add(type);
    }

    static boolean isKnown(Step<?, ?> step) {
        return READERS.containsKey(step.getClass());
    }

    static boolean take(Walk walk, Step<?, ?> step) {
        BiPredicate<Walk, Step<?, ?>> reader = READERS.get(step.getClass());
        if (reader == null
                || (walk.role == Walk.Role.STREAM && BARRIERS.contains(step.getClass()))
                || !reader.test(walk, step)) {
            return false;
        }
        walk.label(step);
        return true;
    }

    static boolean takeAll(Walk walk, List<Step<?, ?>> steps) {
        for (int i = 0; i < steps.size(); i++) {
            if (!take(walk, steps.get(i))) {
                return false;
            }
        }
        return true;
    }

    /** The same for a child traversal, which may be one of those that have no steps. */
    static boolean follow(Walk walk, Traversal.Admin<?, ?> child) {
        if (!(child instanceof AbstractLambdaTraversal)) {
            return takeAll(walk, StepLists.of(child));
        }
        Item result = Modulators.by(walk, child);
        if (result != null && result != walk.at()) {
            walk.moveTo(walk.require(result));
        }
        return result != null;
    }
}
