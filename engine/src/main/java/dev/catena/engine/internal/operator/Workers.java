package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.Operator;
import dev.catena.engine.internal.run.Pipeline;
import dev.catena.engine.internal.run.PlanCompiler;
import dev.catena.engine.internal.run.PlanReport;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One query's helpers, each with a fork of its transaction and a pipeline for its share of the matches. */
final class Workers {
    private static final int IDLE_SECONDS = 30;
    private static final ExecutorService THREADS = threads();

    final Variable shared;
    final List<Pipeline> pipelines = new ArrayList<>();

    private final Execution main;
    private final List<Execution> executions = new ArrayList<>();
    private final List<Transaction> forks = new ArrayList<>();

    /** @param part a plan that starts with a match which has the variable */
    Workers(Site site, Plan part, Variable shared, Predicate<Variable> wanted) {
        this.main = site.execution();
        this.shared = shared;
        Node.Match match = (Node.Match) part.nodes().get(0);
        for (int number = 0; number < main.options.threads(); number++) {
            List<Node> nodes = new ArrayList<>(part.nodes());
            nodes.set(
                    0,
                    new Node.Match(
                            match.pattern().with(new Expression.Share(shared, number, main.options.threads())),
                            match.goal()));
            PlanCompiler compiler = site.compiler().forWorker();
            compiler.execution().memory.help(main.memory);
            executions.add(compiler.execution());
            pipelines.add(compiler.fedPipeline(new Plan(nodes), site.input(), wanted, false));
        }
    }

    /** All queries share as many as there are further processors. A caller does itself what none has begun. */
    private static ExecutorService threads() {
        int count = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                count, count, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                    Thread thread = new Thread(task, "catena-query");
                    thread.setDaemon(true);
                    return thread;
                });
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    void open() {
        for (int number = 0; number < pipelines.size(); number++) {
            forks.add(main.transaction().forkRecording());
            executions.get(number).profiling = main.profiling;
            executions.get(number).begin(forks.get(number), main.parameters(), main.state());
            pipelines.get(number).open();
        }
    }

    /** Lets each pipeline take a batch. It returns, or throws, only when all have stopped. */
    void feed(Batch input) {
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        List<Share> shares = IntStream.range(0, pipelines.size())
                .mapToObj(number -> new Share(number, input, failure))
                .toList();
        try {
            shares.stream().skip(1).forEach(THREADS::execute);
        } catch (RuntimeException | Error noThread) {
            // The caller does their shares too.
        }
        shares.forEach(Share::run);
        for (Share share : shares) {
            while (!share.await()) {
                failure.compareAndSet(null, main.host.interrupted());
                stop(shares);
            }
        }
        if (failure.get() instanceof Error error) {
            throw error;
        } else if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void stop(List<Share> shares) {
        executions.forEach(Execution::cancel);
        shares.forEach(Share::interrupt);
    }

    /** Returns how many records they have read. */
    long close() {
        long records = 0;
        try {
            for (int number = 0; number < forks.size(); number++) {
                records += forks.get(number).recordsRead();
                try {
                    pipelines.get(number).close();
                } finally {
                    executions.get(number).end();
                }
                main.transaction().join(forks.get(number));
            }
        } finally {
            forks.forEach(Transaction::close);
            forks.clear();
        }
        return records;
    }

    /** Describes their last run. */
    void describe(PlanReport report, int depth) {
        PlanReport all = new PlanReport();
        for (int number = 0; number < pipelines.size(); number++) {
            PlanReport one = new PlanReport();
            executions.get(number).begin(main.transaction(), main.parameters(), main.state());
            pipelines.get(number).describe(one, depth, 1.0 / pipelines.size());
            executions.get(number).end();
            all.merge(one);
        }
        report.lines().addAll(all.lines());
        report.advice().addAll(all.advice());
    }

    /** One pipeline's work on one batch, for whichever thread comes first. */
    private final class Share implements Runnable {
        private final int number;
        private final Batch input;
        private final AtomicReference<@Nullable Throwable> failure;
        private boolean claimed;
        private boolean done;
        private @Nullable Thread thread;

        Share(int number, Batch input, AtomicReference<@Nullable Throwable> failure) {
            this.number = number;
            this.input = input;
            this.failure = failure;
        }

        @Override
        public void run() {
            synchronized (this) {
                if (claimed) {
                    return;
                }
                claimed = true;
                thread = Thread.currentThread();
            }
            try {
                Execution execution = executions.get(number);
                main.host.runIn(
                        forks.get(number),
                        () -> main.dialect.announcingTo(execution.memory::expect, () -> {
                            pipelines.get(number).feed(input);
                            pipelines.get(number).next(Operator.ALL);
                        }));
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                for (int other = 0; other < executions.size(); other++) {
                    executions.get(other).cancel();
                }
            } finally {
                synchronized (this) {
                    thread = null;
                    done = true;
                    notifyAll();
                }
            }
        }

        /** A regular expression heeds nothing else. */
        synchronized void interrupt() {
            if (thread != null) {
                thread.interrupt();
            }
        }

        /** False if the caller was interrupted, or has met a failure while this share still runs. */
        synchronized boolean await() {
            try {
                if (!done && failure.get() != null) {
                    interrupt();
                }
                while (!done) {
                    wait();
                }
                return true;
            } catch (InterruptedException interrupted) {
                return false;
            }
        }
    }
}
