package dev.catena.internal.outline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ColumnTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.IdentityTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.LoopTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TokenTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TrueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ValueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.ComparatorHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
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
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WhereTraversalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CoalesceStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConstantStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ElementMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupCountStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IdStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LabelStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MaxGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MaxLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MeanGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MeanLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MinGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MinLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PathStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ProjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.RangeLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SumGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SumLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalFlatMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.UnfoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ComputerAwareStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;

/** What tells two steps of one class apart. A class that is not listed has no outline, which costs only time. */
final class StepOutlines {
    private static final Map<Class<?>, BiConsumer<Outline, Object>> DESCRIBERS = new HashMap<>();

    static {
        for (Class<?> type : List.of(
                ComputerAwareStep.EndStep.class,
                CountGlobalStep.class,
                CountLocalStep.class,
                EdgeOtherVertexStep.class,
                IdStep.class,
                IdentityStep.class,
                IdentityTraversal.class,
                LabelStep.class,
                MaxGlobalStep.class,
                MaxLocalStep.class,
                MeanGlobalStep.class,
                MeanLocalStep.class,
                MinGlobalStep.class,
                MinLocalStep.class,
                RepeatStep.RepeatEndStep.class,
                SumGlobalStep.class,
                SumLocalStep.class,
                TrueTraversal.class,
                UnfoldStep.class)) {
            DESCRIBERS.put(type, (outline, step) -> {});
        }
        for (Class<?> type : List.of(
                AndStep.class,
                CoalesceStep.class,
                GroupCountStep.class,
                LocalStep.class,
                NotStep.class,
                OptionalStep.class,
                OrStep.class,
                TraversalFilterStep.class,
                TraversalFlatMapStep.class,
                TraversalMapStep.class,
                WhereTraversalStep.class)) {
            DESCRIBERS.put(type, (outline, step) -> children(outline, (TraversalParent) step));
        }
        addMoves();
        addFilters();
        addProjections();
        addBarriers();
        add(ValueTraversal.class, (Outline outline, ValueTraversal<?, ?> by) -> outline.add(by.getPropertyKey()));
        add(TokenTraversal.class, (Outline outline, TokenTraversal<?, ?> by) -> outline.add(by.getToken()));
        add(ColumnTraversal.class, (Outline outline, ColumnTraversal by) -> outline.add(by.getColumn()));
        add(LoopTraversal.class, (Outline outline, LoopTraversal<?> times) -> outline.add(times.getMaxLoops()));
    }

    private StepOutlines() {}

    /** @param part a step, or a traversal that has no steps */
    static void describe(Outline outline, Object part) {
        BiConsumer<Outline, Object> describer = DESCRIBERS.get(part.getClass());
        outline.require(describer != null).add(part.getClass());
        if (describer != null) {
            describer.accept(outline, part);
        }
    }

    @SuppressWarnings("unchecked") // A describer is looked up by the step's class.
    private static <S> void add(Class<? super S> type, BiConsumer<Outline, S> describer) {
        DESCRIBERS.put(type, (BiConsumer<Outline, Object>) describer);
    }

    private static Outline children(Outline outline, TraversalParent step) {
        return outline.traversals(step.getLocalChildren());
    }

    private static void addMoves() {
        add(
                GraphStep.class,
                (Outline outline, GraphStep<?, ?> step) -> outline.add(step.getReturnClass())
                        .add(step.isStartStep())
                        .ids(step));
        add(
                VertexStep.class,
                (Outline outline, VertexStep<?> step) -> outline.add(step.getReturnClass())
                        .add(step.getDirection())
                        .addAll(step.getEdgeLabels()));
        add(EdgeVertexStep.class, (Outline outline, EdgeVertexStep step) -> outline.add(step.getDirection()));
        add(
                UnionStep.class,
                (Outline outline, UnionStep<?, ?> step) ->
                        outline.add(step.isStart()).traversals(step.getGlobalChildren()));
        add(
                RepeatStep.class,
                (Outline outline, RepeatStep<?> step) -> outline.add(step.getLoopName())
                        .add(step.untilFirst)
                        .add(step.emitFirst)
                        .traversal(step.getRepeatTraversal())
                        .traversal(step.getUntilTraversal())
                        .traversal(step.getEmitTraversal()));
    }

    private static void addFilters() {
        add(HasStep.class, (Outline outline, HasStep<?> step) -> {
            List<HasContainer> containers = step.getHasContainers();
            outline.add(containers.size());
            for (int i = 0; i < containers.size(); i++) {
                outline.require(containers.get(i).getClass() == HasContainer.class)
                        .condition(containers.get(i));
            }
        });
        add(IsStep.class, (Outline outline, IsStep<?> step) -> outline.predicate(step.getPredicate(), true));
        add(
                WherePredicateStep.class,
                (Outline outline, WherePredicateStep<?> step) -> children(outline, step)
                        .add(step.getStartKey().orElse(null))
                        .predicate(step.getPredicate().orElse(null), true));
        add(
                WhereTraversalStep.WhereStartStep.class,
                (Outline outline, WhereTraversalStep.WhereStartStep<?> step) -> outline.addAll(step.getScopeKeys()));
        add(
                WhereTraversalStep.WhereEndStep.class,
                (Outline outline, WhereTraversalStep.WhereEndStep step) -> outline.addAll(step.getScopeKeys()));
        add(
                PathFilterStep.class,
                (Outline outline, PathFilterStep<?> step) -> children(outline, step)
                        .add(step.isSimple())
                        .add(step.getFromLabel())
                        .add(step.getToLabel()));
    }

    private static void addProjections() {
        add(
                PropertiesStep.class,
                (Outline outline, PropertiesStep<?> step) ->
                        outline.add(step.getReturnType()).addAll(step.getPropertyKeys()));
        add(
                PropertyMapStep.class,
                (Outline outline, PropertyMapStep<?, ?> step) -> outline.add(step.getReturnType())
                        .add(step.getIncludedTokens())
                        .addAll(step.getPropertyKeys())
                        .traversal(step.getPropertyTraversal())
                        .traversal(step.getValueTraversal()));
        add(
                ElementMapStep.class,
                (Outline outline, ElementMapStep<?, ?> step) -> outline.addAll(step.getPropertyKeys()));
        add(
                ConstantStep.class,
                (Outline outline, ConstantStep<?, ?> step) ->
                        outline.require(Outline.isPlain(step.getConstant())).add(step.getConstant()));
        add(
                ProjectStep.class,
                (Outline outline, ProjectStep<?, ?> step) ->
                        children(outline, step).addAll(step.getProjectKeys()));
        add(
                SelectOneStep.class,
                (Outline outline, SelectOneStep<?, ?> step) ->
                        children(outline, step).add(step.getPop()).addAll(step.getScopeKeys()));
        add(
                SelectStep.class,
                (Outline outline, SelectStep<?, ?> step) ->
                        children(outline, step).add(step.getPop()).addAll(step.getSelectKeys()));
        add(
                PathStep.class,
                (Outline outline, PathStep<?> step) ->
                        children(outline, step).add(step.getFromLabel()).add(step.getToLabel()));
        add(
                RangeLocalStep.class,
                (Outline outline, RangeLocalStep<?> step) ->
                        outline.add(step.getLowRange()).add(step.getHighRange()));
        add(OrderLocalStep.class, (Outline outline, OrderLocalStep<?, ?> step) -> order(outline, step));
    }

    private static void addBarriers() {
        add(
                DedupGlobalStep.class,
                (Outline outline, DedupGlobalStep<?> step) ->
                        children(outline, step).addAll(step.getScopeKeys()));
        add(
                RangeGlobalStep.class,
                (Outline outline, RangeGlobalStep<?> step) ->
                        outline.add(step.getLowRange()).add(step.getHighRange()));
        add(
                OrderGlobalStep.class,
                (Outline outline, OrderGlobalStep<?, ?> step) -> order(outline.add(step.getLimit()), step));
        add(FoldStep.class, (Outline outline, FoldStep<?, ?> step) -> outline.require(step.isListFold()));
        add(
                GroupStep.class,
                (Outline outline, GroupStep<?, ?, ?> step) ->
                        outline.traversal(step.getKeyTraversal()).traversal(step.getValueTraversal()));
    }

    private static void order(Outline outline, ComparatorHolder<?, ?> step) {
        outline.add(step.getComparators().size());
        step.getComparators()
                .forEach(key -> outline.require(Outline.isPlain(key.getValue1()))
                        .add(key.getValue1())
                        .traversal(key.getValue0()));
    }
}
