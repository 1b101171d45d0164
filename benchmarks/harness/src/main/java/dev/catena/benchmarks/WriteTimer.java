package dev.catena.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Times the writes that follow the reads, and checks the hub's degree after each kind. They change the graph. */
final class WriteTimer {
    private static final int CLIENTS = 8;

    private final Engine engine;
    private final Dataset data;
    private final int hub;
    private final AtomicLong aborts = new AtomicLong();
    private long degree;

    /** @param which of the hubs */
    WriteTimer(Engine engine, Dataset data, int which) {
        this.engine = engine;
        this.data = data;
        this.hub = data.hub(which);
        this.degree = IntStream.range(0, data.edges())
                .filter(edge -> data.follows(edge) && data.target(edge) == hub)
                .count();
    }

    long aborts() {
        return aborts.get();
    }

    /** Wall time for each commit, after as many to warm up, which may take half of the limit. */
    double hubCommitMicros(int commitsEach, Budget budget) {
        commit(commitsEach, () -> budget.goesOn() && !budget.isHalfSpent());
        long start = System.nanoTime();
        long commits = commit(commitsEach, budget::goesOn);
        double micros = (System.nanoTime() - start) / 1000.0 / commits;
        budget.stoppedAt(commits, (long) CLIENTS * commitsEach);
        budget.untimed(() -> expectDegree(0));
        return micros;
    }

    /** The writers are the users of the upper half, which leaves the lower half as loaded. */
    private long commit(int commitsEach, BooleanSupplier goesOn) {
        int half = (data.users - Dataset.HUBS) / 2;
        long commits = Clients.run(CLIENTS, client -> {
                    int done = 0;
                    do {
                        int user = half + (int) ((client + (long) CLIENTS * done) * 7919 % half);
                        aborts.addAndGet(engine.follow(user, hub, done));
                    } while (++done < commitsEach && goesOn.getAsBoolean());
                    return done;
                })
                .stream()
                .mapToLong(Integer::longValue)
                .sum();
        degree += commits;
        return commits;
    }

    double removeLeafMicros(int leaves, Budget budget) {
        long[] nanos = new long[leaves];
        int leaf = 0;
        do {
            long start = System.nanoTime();
            engine.removeUser(leaf);
            nanos[leaf] = System.nanoTime() - start;
        } while (++leaf < leaves && budget.goesOn());
        int removed = leaf;
        budget.stoppedAt(removed, leaves);
        budget.untimed(() -> expectDegree(-removed));
        return ReadTimer.median(Arrays.copyOf(nanos, removed)) / 1000;
    }

    double removeHubMicros(Budget budget) {
        double micros = Trial.micros(() -> engine.removeUser(hub));
        budget.untimed(() -> expectDegree(-degree));
        return micros;
    }

    private void expectDegree(long change) {
        degree += change;
        Question question = Question.random(data, new Random(0)).withHub(hub);
        long found = engine.read(Read.HUB_DEGREE, engine.languages().get(0), question);
        if (found != degree) {
            throw new WrongAnswerException("The hub has " + found + " followers, not " + degree);
        }
    }
}
