package dev.catena.internal.value;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.BranchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.ChooseStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AllStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AnyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NoneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.AsDateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.AsNumberStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConcatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.DateAddStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.DateDiffStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.DedupLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.DifferenceStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.DisjunctStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupCountStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IntersectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LTrimGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LTrimLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LengthGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LengthLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MaxGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MaxLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MergeStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MinGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MinLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.RTrimGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.RTrimLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ReplaceGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ReplaceLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SplitGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SplitLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SubstringGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SubstringLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ToLowerGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ToLowerLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ToUpperGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ToUpperLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TrimGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TrimLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.GroupCountSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.GroupSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.finalization.ProfileStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/**
 * Applies {@link GremlinValues} to each of TinkerPop's steps that looks at a value's class. It runs after every
 * optimisation, so those see the stock steps and predicates; what a pattern has taken is tested by the same rules there.
 */
public final class ValueStrategy extends AbstractTraversalStrategy<TraversalStrategy.FinalizationStrategy>
        implements TraversalStrategy.FinalizationStrategy {
    private static final long serialVersionUID = 1;
    private static final ValueStrategy INSTANCE = new ValueStrategy();
    private static final Map<Class<?>, Consumer<Step<?, ?>>> RULES = new HashMap<>();

    static {
        RULES.put(
                org.apache.tinkerpop.gremlin.process.traversal.step.branch.LocalStep.class, ValueStrategy::repairLocal);
        rule(HasStep.class, FilterRules::has);
        rule(WherePredicateStep.class, (WherePredicateStep<?> step) -> FilterRules.where(step));
        rule(
                IsStep.class,
                (IsStep<?> step) ->
                        FilterRules.plain(step, step.getPredicate(), test -> new IsStep<>(step.getTraversal(), test)));
        rule(BranchStep.class, (BranchStep<?, ?, ?> step) -> FilterRules.options(step));
        rule(ChooseStep.class, (ChooseStep<?, ?, ?> step) -> FilterRules.options(step));
        RULES.put(AllStep.class, FilterRules.members(AllStep.class, AllStep::new));
        RULES.put(AnyStep.class, FilterRules.members(AnyStep.class, AnyStep::new));
        RULES.put(NoneStep.class, FilterRules.members(NoneStep.class, NoneStep::new));

        rule(OrderGlobalStep.class, KeyRules::order);
        rule(OrderLocalStep.class, (OrderLocalStep<?, ?> step) -> KeyRules.sortKeys(step));
        rule(DedupGlobalStep.class, KeyRules::dedup);
        rule(GroupStep.class, (GroupStep<?, ?, ?> step) -> KeyRules.group(step));
        rule(GroupCountStep.class, (GroupCountStep<?, ?> step) -> KeyRules.group(step));
        rule(
                GroupSideEffectStep.class,
                (GroupSideEffectStep<?, ?, ?> step) -> GroupReducer.install(step, step.getSideEffectKey(), null));
        rule(
                GroupCountSideEffectStep.class,
                (GroupCountSideEffectStep<?, ?> step) -> GroupReducer.install(step, step.getSideEffectKey(), null));
        rule(
                IntersectStep.class,
                (IntersectStep<?, ?> step) ->
                        KeyRules.setOperation(step, step.getParameterItems(), IntersectStep::new));
        rule(
                DifferenceStep.class,
                (DifferenceStep<?, ?> step) ->
                        KeyRules.setOperation(step, step.getParameterItems(), DifferenceStep::new));
        rule(
                DisjunctStep.class,
                (DisjunctStep<?, ?> step) -> KeyRules.setOperation(step, step.getParameterItems(), DisjunctStep::new));
        RULES.put(MergeStep.class, step -> StepEdits.convertOutput(step, Conversion.DISTINCT));
        RULES.put(DedupLocalStep.class, step -> StepEdits.convertOutput(step, Conversion.DISTINCT));

        RULES.put(
                MinGlobalStep.class,
                step -> StepEdits.replace(step, new ExtremeGlobalStep(step.getTraversal(), Extreme.MIN)));
        RULES.put(
                MaxGlobalStep.class,
                step -> StepEdits.replace(step, new ExtremeGlobalStep(step.getTraversal(), Extreme.MAX)));
        RULES.put(
                MinLocalStep.class,
                step -> StepEdits.replace(step, new ExtremeLocalStep(step.getTraversal(), Extreme.MIN)));
        RULES.put(
                MaxLocalStep.class,
                step -> StepEdits.replace(step, new ExtremeLocalStep(step.getTraversal(), Extreme.MAX)));

        convertInputs(
                Conversion.DATE_TIME, AsDateStep.class, AsNumberStep.class, DateAddStep.class, DateDiffStep.class);
        convertInputs(
                Conversion.KEY,
                ConcatStep.class,
                LengthGlobalStep.class,
                LengthLocalStep.class,
                LTrimGlobalStep.class,
                LTrimLocalStep.class,
                RTrimGlobalStep.class,
                RTrimLocalStep.class,
                TrimGlobalStep.class,
                TrimLocalStep.class,
                ReplaceGlobalStep.class,
                ReplaceLocalStep.class,
                SplitGlobalStep.class,
                SplitLocalStep.class,
                SubstringGlobalStep.class,
                SubstringLocalStep.class,
                ToLowerGlobalStep.class,
                ToLowerLocalStep.class,
                ToUpperGlobalStep.class,
                ToUpperLocalStep.class);
    }

    private ValueStrategy() {}

    public static ValueStrategy instance() {
        return INSTANCE;
    }

    @SuppressWarnings("unchecked") // A rule is looked up by the step's class.
    private static <S extends Step<?, ?>> void rule(Class<? super S> type, Consumer<S> rule) {
        RULES.put(type, step -> rule.accept((S) step));
    }

    private static void repairLocal(Step<?, ?> step) {
        if (!TraversalHelper.onGraphComputer(step.getTraversal())) {
            StepEdits.replace(
                    step,
                    new LocalStep<>(
                            step.getTraversal(),
                            ((TraversalParent) step).getLocalChildren().get(0)));
        }
    }

    /** These steps yield a new value, so they can be given their input and their arguments in the class they need. */
    private static void convertInputs(Conversion conversion, Class<?>... types) {
        for (Class<?> type : types) {
            RULES.put(type, step -> {
                StepEdits.convertInput(step, conversion);
                if (step instanceof TraversalParent parent) {
                    parent.getLocalChildren().forEach(child -> child.addStep(new ConvertStep(child, conversion)));
                }
            });
        }
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        for (Object step : traversal.getSteps().toArray()) {
            Consumer<Step<?, ?>> rule = RULES.get(step.getClass());
            if (rule != null) {
                rule.accept((Step<?, ?>) step);
            }
        }
    }

    @Override
    public Set<Class<? extends FinalizationStrategy>> applyPost() {
        return Set.of(ProfileStrategy.class);
    }
}
