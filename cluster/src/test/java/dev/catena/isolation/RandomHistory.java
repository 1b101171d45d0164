package dev.catena.isolation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** Records random concurrent transactions for the {@link HistoryChecker}. */
public final class RandomHistory {
    private static final int CLIENTS = 4;
    private static final int MAX_ROUNDS = 10;

    private final Deployment deployment;
    private final long seed;
    private final RandomOperations.Items items = new RandomOperations.Items();
    private final AtomicLong clock = new AtomicLong();
    private final List<Attempt> history = Collections.synchronizedList(new ArrayList<>());

    /** Empties the graph. An odd seed adds indexes. */
    public RandomHistory(Deployment deployment, long seed) {
        this.deployment = deployment;
        this.seed = seed;
        deployment.clear();
        for (int k = 0; k < RandomOperations.ANCHORS; k++) {
            deployment.submit("g.addV('Anchor').property(T.id,'a%1$d').property('k',%1$d).id()".formatted(k));
        }
        if (seed % 2 == 1) {
            for (String options : List.of(
                    "'label':'Anchor','key':'k'",
                    "'label':'V','key':'n'",
                    "'key':'item'",
                    "'edgeLabel':'E','key':'n','perVertex':true")) {
                deployment.submit("g.call('catena.index.create',[" + options + "])");
            }
        }
    }

    public RandomHistory interleaved(int transactions) {
        Random random = new Random(seed);
        Interleaving.run(random, CLIENTS, transactions, client -> begin(client, random));
        return this;
    }

    /** The schedule decides how many writers lose, so it runs further rounds while too few have committed. */
    public RandomHistory onThreads(int transactions) {
        List<Random> randoms = IntStream.range(0, CLIENTS)
                .mapToObj(client -> new Random(seed * CLIENTS + client))
                .toList();
        int rounds = 0;
        do {
            runRound(transactions, randoms);
        } while (++rounds < MAX_ROUNDS && committedWriters() <= history.size() / 4);
        return this;
    }

    private long committedWriters() {
        return history.stream()
                .filter(attempt -> attempt.committed && !attempt.writes.isEmpty())
                .count();
    }

    private void runRound(int transactions, List<Random> randoms) {
        Deployment.inParallel(CLIENTS, client -> {
            Random random = randoms.get(client);
            for (int i = 0; i < transactions / CLIENTS; i++) {
                for (Runnable step : begin(client, random)) {
                    step.run();
                    Thread.yield();
                }
            }
        });
    }

    private List<Runnable> begin(int client, Random random) {
        long now = clock.incrementAndGet();
        Attempt attempt = new Attempt("T" + now);
        attempt.began = now;
        history.add(attempt);
        Session session = deployment.begin(client);
        RandomOperations operations = new RandomOperations(items, random, session, attempt);
        List<Runnable> steps = new ArrayList<>(Collections.<Runnable>nCopies(1 + random.nextInt(3), operations::read));
        steps.addAll(
                Collections.<Runnable>nCopies(random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(2), operations::write));
        Collections.shuffle(steps, random);
        boolean rollsBack = random.nextInt(12) == 0;
        steps.add(() -> {
            attempt.commitSent = clock.incrementAndGet();
            try (session) {
                attempt.committed = !rollsBack && session.commit();
            }
            attempt.ended = clock.incrementAndGet();
            assertThat(attempt.committed || rollsBack || !attempt.writes.isEmpty())
                    .as("A transaction that only reads commits: %s", attempt.log)
                    .isTrue();
        });
        return steps;
    }

    /** Ends with a read of everything, which shows a commit that was lost or a rollback that was not. */
    List<Anomaly> anomalies() {
        Attempt last = new Attempt("the last read");
        last.began = clock.incrementAndGet();
        last.readAll(
                row -> true,
                deployment.submit("g.union(V(),E()).values('ver')").stream()
                        .map(version -> ((Number) version).longValue())
                        .toList());
        history.add(last);
        return HistoryChecker.check(history);
    }

    public void assertSerializable() {
        assertThat(anomalies()).as("seed %d", seed).isEmpty();
        assertThat(committedWriters())
                .as("writers that committed, with seed %d", seed)
                .isGreaterThan(history.size() / 5);
    }
}
