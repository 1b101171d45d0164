package dev.catena.internal.outline;

import dev.catena.internal.dialect.ValueTests;
import dev.catena.internal.lift.StepLists;
import dev.catena.internal.step.PlannedStep;
import dev.catena.internal.step.Replaced;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.jspecify.annotations.Nullable;

/** The planned step that a whole traversal became, ready to take the values of another with the same outline. */
final class Template {
    private static final int NONE = -1;

    private final PlannedStep.Form form;

    /** For each parameter: the operand that it is read from, or else its value. */
    private final int[] sources;

    private final @Nullable Object[] constants;

    private Template(PlannedStep.Form form, int[] sources, @Nullable Object[] constants) {
        this.form = form;
        this.sources = sources;
        this.constants = constants;
    }

    /** Null unless each operand has become a parameter as it was, and nothing else was made of it. */
    static @Nullable Template of(Outline outline, PlannedStep step) {
        @Nullable Object[] constants = step.parameters().clone();
        Map<Object, Integer> positions = new IdentityHashMap<>();
        for (Object operand : outline.operands) {
            if (positions.put(operand, positions.size()) != null) {
                return null;
            }
        }
        int[] sources = new int[constants.length];
        BitSet read = new BitSet();
        for (int i = 0; i < constants.length; i++) {
            Object source = step.sources().get(i);
            sources[i] = positions.getOrDefault(source, NONE);
            if (sources[i] != NONE) {
                constants[i] = null;
                read.set(sources[i]);
            } else if (!Outline.isPlain(constants[i]) || (source != null && !outline.holdsValueOf(source))) {
                return null;
            }
        }
        for (int i = 0; i < outline.operands.size(); i++) {
            if (!read.get(i) && !(outline.operands.get(i) instanceof ConnectiveP)) {
                return null;
            }
        }
        return new Template(step.form(), sources, constants);
    }

    /** Puts the planned step in place of all steps of the traversal that has this outline. */
    void apply(Traversal.Admin<?, ?> root, Outline outline) {
        @Nullable Object[] parameters = constants.clone();
        for (int i = 0; i < sources.length; i++) {
            if (sources[i] != NONE) {
                Object operand = outline.operands.get(sources[i]);
                parameters[i] = operand instanceof P<?> predicate
                        ? ValueTests.operand(predicate)
                        : Arrays.asList(((GraphStep<?, ?>) operand).getIds());
            }
        }
        List<Step<?, ?>> steps = new ArrayList<>(StepLists.of(root));
        for (int last = steps.size() - 1; last >= 0; last--) {
            root.removeStep(last);
        }
        root.addStep(new PlannedStep(root, form, parameters, Replaced.whole(steps)));
    }
}
