package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.StoreTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Three real servers under eight writers go through each kind of failure, and must lose and double nothing. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It pauses processes with signals")
class ClusterProcessTest {
    @TempDir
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
    void commitsASecondBesideOneServer() throws Exception {
        members = List.of(new MemberProcess(folder.resolve("single")));
        double alone = commitsPerSecond();
        killAll();
        members = MemberProcess.three(folder, "");
        double together = commitsPerSecond();
        System.out.printf(
                "Hub commits a second: one server %.0f, three %.0f, ratio %.2f%n", alone, together, together / alone);
        assertThat(together).isPositive();
    }

    private double commitsPerSecond() throws Exception {
        startWithHub();
        try (HubWriters writers = new HubWriters(members)) {
            Thread.sleep(15_000);
            int before = writers.acknowledged.size();
            Thread.sleep(10_000);
            return (writers.acknowledged.size() - before) / 10.0;
        }
    }

    private void startWithHub() throws Exception {
        start(members);
        assertThat(members.get(0).cypher(HubWriters.CREATE_HUB, "{}").statusCode())
                .isEqualTo(200);
    }

    private void survive(int rounds) throws Exception {
        members = MemberProcess.three(folder, "writeTimeoutMillis: 4000\nretainedEntries: 500\n");
        startWithHub();
        HubWriters writers = new HubWriters(members);
        try (writers) {
            for (int round = 0; round < rounds; round++) {
                killTheLeaderAndThenAFollower(writers);
                cutTheLeaderOff(writers);
                killAll();
                start(members);
                awaitWrites(writers);
                wipe(members.get(round % members.size()));
                awaitWrites(writers);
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

    /** First the leader hears nobody; then the others, who cannot hear it, go on without it. */
    private void cutTheLeaderOff(HubWriters writers) throws Exception {
        MemberProcess leader = leader();
        for (MemberProcess follower : others(leader)) {
            follower.signal("STOP");
        }
        assertThat(writers.write(leader)).as("a minority acknowledged a write").isFalse();
        leader.signal("STOP");
        for (MemberProcess follower : others(leader)) {
            follower.signal("CONT");
        }
        await("a new leader", () -> writers.write(others(leader).get(0)));
        leader.signal("CONT");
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
