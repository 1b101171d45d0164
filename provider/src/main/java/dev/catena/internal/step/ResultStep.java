package dev.catena.internal.step;

import dev.catena.engine.internal.PreparedPlan;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Dialect;
import dev.catena.engine.internal.run.Host;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;

/** Ends a traversal of {@link NodeStep}s: says whose rules its values follow, and which variables make a result. */
public final class ResultStep extends AbstractStep<Object, Object> {
    private static final long serialVersionUID = 1;

    private final transient Dialect dialect;
    private final transient List<Variable> outputs;

    public ResultStep(Traversal.Admin<?, ?> traversal, Dialect dialect, List<Variable> outputs) {
        super(traversal);
        this.dialect = dialect;
        this.outputs = outputs;
    }

    /** Replaces all the steps of its traversal by one that runs them. */
    public void fuse(Host host) {
        List<Node> nodes = new ArrayList<>();
        for (Step<?, ?> step = traversal.getStartStep(); step instanceof NodeStep carrier; step = step.getNextStep()) {
            nodes.add(carrier.node());
        }
        PreparedPlan plan = new PreparedPlan(host, dialect, new Plan(nodes), List.of(), outputs, Goal.ROWS);
        Traversal.Admin<?, ?> whole = traversal;
        for (int last = nodes.size(); last >= 0; last--) {
            whole.removeStep(last);
        }
        whole.addStep(new PlannedStep(
                whole,
                new PlannedStep.Form(plan, Replay.FOR_COUNTING, PlannedStep.Flow.START),
                ObjectArrays.EMPTY_ARRAY,
                Replaced.whole(List.of())));
    }

    @Override
    protected Traverser.Admin<Object> processNextStart() {
        throw new IllegalStateException(this + " runs only once PatternStrategy has planned it");
    }

    @Override
    public String toString() {
        return StringFactory.stepString(
                this, outputs.stream().map(Variable::name).toList());
    }
}
