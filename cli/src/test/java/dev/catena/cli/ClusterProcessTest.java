package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.StoreTools;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Three real servers under eight writers go through each kind of failure, and must lose and double nothing. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "It needs several loopback addresses")
class ClusterProcessTest {
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private List<MemberProcess> members = List.of();
    private final List<Long> failoverMillis = new ArrayList<>();

    @AfterEach
    void killAll() {
        members.forEach(MemberProcess::close);
    }

    @Test
    void oneRound() throws Exception {
        survive(1);
    }

    @Test
    @Tag("soak")
    void fiftyRounds() throws Exception {
        survive(Integer.getInteger("catena.test.rounds", 50));
    }

    @Test
    @Tag("soak")
    void throughputBesideOneServer() throws Exception {
        members = List.of(new MemberProcess(folder.resolve("single"), "127.0.0.1", MemberProcess.freePort()));
        measure("one server");
        for (String reads : List.of("local", "linearizable")) {
            killAll();
            members = MemberProcess.three(
                    Files.createDirectory(folder.resolve(reads)),
                    member -> "127.0.0.1:" + MemberProcess.freePort(),
                    "reads: " + reads);
            measure("three, reads: " + reads);
        }
    }

    private void measure(String name) throws Exception {
        int warmUpSeconds = Integer.getInteger("catena.test.warmup", 70);
        startWithHub();
        double commits;
        double commitsLater;
        try (HubWriters writers = new HubWriters(members)) {
            commits = perSecond(writers.acknowledged::size, warmUpSeconds);
            // Three JVMs on one small machine take minutes to compile their code.
            commitsLater = perSecond(writers.acknowledged::size, warmUpSeconds * 3 / 2);
        }
        double together = readsPerSecond(8, warmUpSeconds / 2);
        double alone = readsPerSecond(1, warmUpSeconds / 10);
        System.out.printf(
                "%s: %.0f hub commits a second, later %.0f, and %.0f reads from 8 clients; %.2f ms a read for one%n",
                name, commits, commitsLater, together, 1000 / alone);
        assertThat(List.of(commits, commitsLater, together, alone)).allMatch(rate -> rate > 0);
    }

    /** Each client asks the members in turn. */
    private double readsPerSecond(int clients, int warmUpSeconds) throws InterruptedException {
        LongAdder answered = new LongAdder();
        ExecutorService readers = Executors.newFixedThreadPool(clients);
        try {
            for (int client = 0; client < clients; client++) {
                int first = client;
                readers.execute(() -> {
                    for (int turn = first; !readers.isShutdown(); turn++) {
                        String hubs = answer(members.get(turn % members.size()), "MATCH (h:Hub) RETURN count(h)");
                        answered.add(hubs.contains("[[1]]") ? 1 : 0);
                    }
                });
            }
            return perSecond(answered::sum, warmUpSeconds);
        } finally {
            readers.shutdown();
            assertThat(readers.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
        }
    }

    private static double perSecond(LongSupplier count, int warmUpSeconds) throws InterruptedException {
        int seconds = Math.max(1, Math.min(10, warmUpSeconds));
        TimeUnit.SECONDS.sleep(warmUpSeconds);
        long before = count.getAsLong();
        TimeUnit.SECONDS.sleep(seconds);
        return (count.getAsLong() - before) / (double) seconds;
    }

    private static String answer(MemberProcess member, String query) {
        HttpResponse<String> reply = member.cypher(query, "{}");
        return reply == null ? "" : reply.body();
    }

    /** A member that has just started may miss its time-out. Only a failure is sent again, never a stale answer. */
    private static String acknowledged(MemberProcess member, String query) {
        AtomicReference<HttpResponse<String>> reply = new AtomicReference<>();
        await("an answer to " + query, () -> {
            reply.set(member.cypher(query, "{}"));
            return reply.get() != null && reply.get().statusCode() == 200;
        });
        return reply.get().body();
    }

    private void startWithHub() throws Exception {
        start(members);
        assertThat(members.get(0).cypher(HubWriters.CREATE_HUB, "{}").statusCode())
                .isEqualTo(200);
    }

    private void survive(int rounds) throws Exception {
        List<Integer> ports =
                Stream.generate(MemberProcess::freePort).distinct().limit(3).toList();
        try (Network network = new Network(ports)) {
            members = MemberProcess.three(
                    folder,
                    member -> Network.hostOf(member) + ":" + ports.get(member),
                    "writeTimeoutMillis: 4000\nretainedEntries: 500\n" + network.secure(folder.resolve("test.p12")));
            for (int i = 0; i < members.size(); i++) {
                members.get(i).addJvmOption(network.connect(i, folder.resolve("hosts" + i)));
                // These processes are short-lived, so starting soon matters most.
                members.get(i).addJvmOption("-XX:TieredStopAtLevel=1");
            }
            survive(rounds, network);
        }
    }

    private void survive(int rounds, Network network) throws Exception {
        startWithHub();
        linkOnAFollowerWhatTheLeaderCreated();
        HubWriters writers = new HubWriters(members);
        try (writers) {
            driveThroughALoss(writers);
            for (int round = 0; round < rounds; round++) {
                killTheLeaderAndThenAFollower(writers);
                cutTheLeaderOff(writers, network);
                killAll();
                start(members);
                awaitWrites(writers);
                wipe(members.get(round % members.size()));
                awaitWrites(writers);
                System.out.println("Round " + (round + 1) + ": " + writers.acknowledged.size() + " commits");
            }
        }
        members.forEach(member -> await("a last write", () -> writers.write(member)));
        await(
                "the members to agree",
                () -> members.stream()
                                .map(member -> member.cypher("MATCH (n) RETURN count(n)", "{}")
                                        .body())
                                .distinct()
                                .count()
                        == 1);
        members.parallelStream().forEach(MemberProcess::stopCleanly);
        List<List<Object>> graphs = members.stream()
                .map(member -> checkedContent(member.store, writers.acknowledged))
                .toList();
        assertThat(graphs).allMatch(graphs.get(0)::equals, "the same graph");
        System.out.println(writers.acknowledged.size() + " commits; milliseconds to fail over: " + failoverMillis);
    }

    private void linkOnAFollowerWhatTheLeaderCreated() {
        MemberProcess leader = leader();
        MemberProcess follower = others(leader).get(0);
        for (int i = 0; i < 60; i++) {
            acknowledged(leader, "MERGE (:Fresh {i: " + i + "})");
            acknowledged(follower, "MATCH (n:Fresh {i: " + i + "}) MERGE (n)-[:SELF]->(n)");
        }
        assertThat(acknowledged(leader, "MATCH (:Fresh)-[r:SELF]->() RETURN count(r)"))
                .contains("[[60]]");
    }

    private void killTheLeaderAndThenAFollower(HubWriters writers) {
        awaitWrites(writers);
        MemberProcess leader = leader();
        leader.close();
        long killed = System.nanoTime();
        await("a new leader", () -> writers.write(others(leader).get(0)));
        failoverMillis.add((System.nanoTime() - killed) / 1_000_000);
        start(List.of(leader));

        MemberProcess follower = others(leader()).get(0);
        follower.close();
        awaitWrites(writers);
        start(List.of(follower));
    }

    /** The stock driver, given every host, writes through leader and followers alike, and outlives one of them. */
    private void driveThroughALoss(HubWriters writers) {
        Cluster cluster = Cluster.build()
                .addContactPoints(members.stream().map(member -> member.host).toArray(String[]::new))
                .port(members.get(0).port)
                .create();
        MemberProcess lost = others(leader()).get(0);
        try {
            GraphTraversalSource g = AnonymousTraversalSource.traversal().with(DriverRemoteConnection.using(cluster));
            for (int i = 0; i < 2 * members.size(); i++) {
                assertThat(writers.write(g)).as("a write through the driver").isTrue();
            }
            lost.close();
            for (int i = 0; i < 2 * members.size(); i++) {
                await("the driver to write through another host", () -> writers.write(g));
            }
        } finally {
            cluster.close();
        }
        start(List.of(lost));
    }

    private void cutTheLeaderOff(HubWriters writers, Network network) {
        MemberProcess leader = leader();
        network.cutOff(members.indexOf(leader));
        CompletableFuture<Boolean> whileItStillLeads = CompletableFuture.supplyAsync(() -> writers.write(leader));
        await("a new leader", () -> writers.write(others(leader).get(0)));
        assertThat(answer(leader, "MATCH (n) RETURN count(n)")).contains("cannot reach a majority");
        assertThat(List.of(writers.write(leader), whileItStillLeads.join()))
                .as("writes that a minority acknowledged")
                .containsOnly(false);
        network.heal();
        await("the old leader to follow", () -> writers.write(leader));
    }

    private void wipe(MemberProcess member) throws IOException {
        member.close();
        try (Stream<Path> files = Files.walk(member.store)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> assertThat(file.toFile().delete()).isTrue());
        }
        start(List.of(member));
    }

    private static List<Object> checkedContent(Path store, Set<Long> acknowledged) {
        List<String> problems = new ArrayList<>();
        StoreTools.check(store, new StoreOptions(), problems::add);
        assertThat(problems).isEmpty();
        try (CatenaGraph alone = CatenaGraph.open(store)) {
            List<Object> numbers = alone.traversal().E().values("n").toList();
            Set<Object> distinct = new HashSet<>(numbers);
            assertThat(distinct.size()).as("edges, each once").isEqualTo(numbers.size());
            assertThat(acknowledged.stream().filter(number -> !distinct.contains(number)))
                    .as("lost commits")
                    .isEmpty();
            return List.of(
                    numbers,
                    alone.traversal().E().toStream().map(String::valueOf).toList());
        }
    }

    private MemberProcess leader() {
        AtomicReference<MemberProcess> leader = new AtomicReference<>();
        await(
                "a leader",
                () -> members.stream()
                        .filter(member -> member.health().contains("leader"))
                        .peek(leader::set)
                        .findAny()
                        .isPresent());
        return leader.get();
    }

    private List<MemberProcess> others(MemberProcess member) {
        return members.stream().filter(other -> other != member).toList();
    }

    private static void start(List<MemberProcess> some) {
        some.forEach(MemberProcess::start);
        some.forEach(member -> await("a member to start", member::isServing));
    }

    private static void awaitWrites(HubWriters writers) {
        int wanted = writers.acknowledged.size() + 50;
        await("writes", () -> writers.acknowledged.size() >= wanted);
    }

    private static void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + Duration.ofMinutes(3).toNanos();
        while (!condition.getAsBoolean()) {
            assertThat(deadline - System.nanoTime()).as("waiting for " + what).isPositive();
            LockSupport.parkNanos(100_000_000);
        }
    }
}
