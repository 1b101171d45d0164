package dev.catena.clients;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Result;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.async.AsyncSession;

@Timeout(120)
class JavaDriverTransactionsTest {
    @RegisterExtension
    static final SharedServer SHARED = new SharedServer();

    @Test
    void theDriverIsTheOneThatTheBuildAskedFor() {
        assertThat(Driver.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .getPath())
                .endsWith(System.getProperty("driver.version", "") + ".jar");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bolt", "neo4j"})
    void onlyWhatIsCommittedIsSeenByOthers(String scheme) {
        try (Driver driver = SHARED.server().driver(scheme, Server.WRITER);
                Session session = driver.session(SessionConfig.forDatabase("neo4j"))) {
            driver.verifyConnectivity();
            session.run("CREATE (:Step {name: 'automatic'})").consume();
            try (Transaction undone = session.beginTransaction()) {
                undone.run("CREATE (:Step {name: 'undone'})").consume();
            }
            try (Transaction kept = session.beginTransaction()) {
                kept.run("CREATE (:Step {name: 'explicit'})").consume();
                assertThat(kept.run("MATCH (s:Step) RETURN count(s)")
                                .single()
                                .get(0)
                                .asInt())
                        .isEqualTo(2);
                assertThat(SHARED.value("MATCH (s:Step) RETURN count(s)")).isEqualTo(1L);
                kept.commit();
            }

            assertThat(session.lastBookmarks()).hasSize(1);
            try (Session next = driver.session(SessionConfig.builder()
                    .withBookmarks(session.lastBookmarks())
                    .build())) {
                List<String> names = next.executeRead(tx -> tx.run("MATCH (s:Step) RETURN s.name")
                        .list(row -> row.get(0).asString()));
                assertThat(names).containsExactlyInAnyOrder("automatic", "explicit");
            }
        }
    }

    @Test
    void managedTransactionsRetryConflictsUntilEveryIncrementCounts() throws Exception {
        int threads = 3;
        SHARED.run("CREATE (:Counter {n: 0})");
        AtomicInteger attempts = new AtomicInteger();
        CountDownLatch allHaveRead = new CountDownLatch(threads);
        Callable<Void> increments = () -> {
            try (Session session = SHARED.driver().session()) {
                for (int i = 0; i < 2; i++) {
                    session.executeWriteWithoutResult(tx -> {
                        attempts.incrementAndGet();
                        long n = tx.run("MATCH (c:Counter) RETURN c.n")
                                .single()
                                .get(0)
                                .asLong();
                        meet(allHaveRead);
                        tx.run("MATCH (c:Counter) SET c.n = $n", Map.of("n", n + 1));
                    });
                }
            }
            return null;
        };

        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            for (Future<Void> done : pool.invokeAll(Collections.nCopies(threads, increments))) {
                done.get();
            }
        } finally {
            pool.shutdownNow();
        }

        assertThat(SHARED.value("MATCH (c:Counter) RETURN c.n")).isEqualTo(2L * threads);
        assertThat(attempts.get()).isGreaterThan(2 * threads);
    }

    private static void meet(CountDownLatch others) {
        others.countDown();
        try {
            others.await();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void severalResultsAreReadInTurnsInSmallPages() {
        SHARED.run("UNWIND range(1, 50) AS n CREATE (:Number {n: n})");
        try (Session session = SHARED.driver()
                        .session(SessionConfig.builder().withFetchSize(3).build());
                Transaction tx = session.beginTransaction()) {
            Result up = tx.run("MATCH (x:Number) RETURN x.n ORDER BY x.n");
            Result down = tx.run("UNWIND range(50, 1, -1) AS n RETURN n");
            Result unread = tx.run("MATCH (x:Number) RETURN x");
            for (int n = 1; n <= 50; n++) {
                assertThat(up.next().get(0).asInt()).isEqualTo(n);
                assertThat(down.next().get(0).asInt()).isEqualTo(51 - n);
                tx.run("CREATE (:Copy {n: $n})", Map.of("n", n));
            }
            assertThat(up.hasNext()).isFalse();
            assertThat(unread.hasNext()).isTrue();
            tx.commit();
        }
        assertThat(SHARED.value("MATCH (c:Copy) RETURN sum(c.n)")).isEqualTo(1275L);
    }

    @Test
    void aWriteWhoseRowsAreDiscardedIsStillComplete() {
        try (Session session =
                SHARED.driver().session(SessionConfig.builder().withFetchSize(2).build())) {
            Result result = session.run("UNWIND range(1, 500) AS n CREATE (:Number {n: n}) RETURN n");

            assertThat(result.next().get(0).asInt()).isEqualTo(1);
            assertThat(result.consume().counters().nodesCreated()).isEqualTo(500);
        }
        assertThat(SHARED.value("MATCH (x:Number) RETURN count(x)")).isEqualTo(500L);
    }

    @Test
    void aStatementMayCommitInBatches() {
        try (Session session = SHARED.driver().session()) {
            session.run("UNWIND range(1, 25) AS n CALL (n) { CREATE (:Number {n: n}) } IN TRANSACTIONS OF 10 ROWS")
                    .consume();
        }
        assertThat(SHARED.value("MATCH (x:Number) RETURN count(x)")).isEqualTo(25L);
    }

    @Test
    void anAsynchronousSessionStreams() {
        AsyncSession session = SHARED.driver().session(AsyncSession.class);

        List<Long> numbers = session.executeReadAsync(tx -> tx.runAsync("UNWIND range(1, 2500) AS n RETURN n")
                        .thenCompose(rows -> rows.listAsync(row -> row.get(0).asLong())))
                .toCompletableFuture()
                .join();

        session.closeAsync().toCompletableFuture().join();
        assertThat(numbers).isEqualTo(LongStream.rangeClosed(1, 2500).boxed().toList());
    }
}
