package dev.catena.engine.internal;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.rule.OptimisedPlan;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.Pipeline;
import dev.catena.engine.internal.run.PlanReport;
import dev.catena.storage.internal.Transaction;
import java.lang.ref.SoftReference;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A plan's operators, for one run at a time. */
final class PlanInstance {
    final OptimisedPlan plan;
    final Execution execution;
    final Pipeline pipeline;
    final int[] outputColumns;
    final LongConsumer announcements;
    final SoftReference<PlanInstance> reference = new SoftReference<>(this);

    private final Batch seed = new Batch();
    private final Vector[] inputs;

    PlanInstance(PreparedPlan prepared, OptimisedPlan plan) {
        this.plan = plan;
        Set<Variable> outputs = Set.copyOf(prepared.outputs);
        this.execution = new Execution(prepared.host, prepared.dialect, plan.writes());
        this.pipeline = new OperatorCompiler(execution, plan.labels(), plan.builds())
                .fedPipeline(plan.plan(), Layout.of(prepared.inputs), outputs::contains, !plan.writes());
        this.outputColumns = pipeline.layout.columnsOf(prepared.outputs);
        this.announcements = execution.memory::expect;
        this.inputs = execution.newVectors(prepared.inputs.size());
    }

    void start(Transaction transaction, @Nullable Object[] parameters, @Nullable Object[] inputValues, Object state) {
        execution.begin(transaction, parameters, state);
        seed.reset(1);
        for (int i = 0; i < inputs.length; i++) {
            inputs[i].fill(inputValues[i], 1);
            seed.setColumn(i, inputs[i]);
        }
        pipeline.open(seed, Batch.ALL_ROWS, 0, 1);
    }

    void end() {
        try {
            pipeline.close();
        } finally {
            execution.end();
        }
    }

    PlanReport describe(@Nullable Object @Nullable [] parameters, Object state) {
        PlanReport report = new PlanReport();
        boolean between = !execution.isRunning();
        if (between) {
            execution.begin(execution.host.transaction(), parameters, state);
        }
        try {
            pipeline.describe(report, 0, 1);
        } finally {
            if (between) {
                execution.end();
            }
        }
        return report;
    }
}
