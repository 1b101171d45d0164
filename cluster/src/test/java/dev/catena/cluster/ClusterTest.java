package dev.catena.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.TransactionConflictException;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.DuplicateException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.StoreTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class ClusterTest {
    private static final List<String> ALL = List.of("a", "b", "c");

    @TempDir
    Path folder;

    private static void onEach(List<String> members, Consumer<String> work) {
        members.stream()
                .map(member -> CompletableFuture.runAsync(() -> work.accept(member), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
    }

    private static void addLeaves(CatenaGraph graph, int count) {
        for (int i = 0; i < count; i++) {
            graph.inTransaction(g -> g.addV("Leaf").addE("to").to(__.V("hub")).next());
        }
    }

    @Test
    void everyMemberSearchesWhatTheOthersWrote() {
        try (LocalCluster cluster = new LocalCluster(folder, "")) {
            cluster.start("a", "b", "c");
            cluster.read(
                    "a",
                    g -> g.addV("Doc")
                            .property("text", "early note")
                            .property("v", List.of(0, 1))
                            .next());
            Map.of("fulltext", "text", "text", "text", "vector", "v")
                    .forEach((type, key) -> cluster.read(
                            "b",
                            g -> g.call(
                                            "catena.index.create",
                                            Map.of("name", type, "type", type, "label", "Doc", "key", key))
                                    .toList()));
            cluster.stop("c");
            onEach(
                    List.of("a", "b"),
                    member -> cluster.read(
                            member,
                            g -> g.addV("Doc")
                                    .property("text", "note of " + member)
                                    .property("v", List.of(1, member.equals("a") ? 0 : -1))
                                    .next()));
            cluster.start("c");
            cluster.read(
                    "c", g -> g.V().has("text", TextP.containing("arly")).drop().toList());

            for (String member : ALL) {
                assertThat(cluster.<List<Object>>read(
                                member,
                                g -> g.call("catena.search", Map.of("index", "fulltext", "query", "note"))
                                        .select("element")
                                        .values("text")
                                        .toList()))
                        .containsExactlyInAnyOrder("note of a", "note of b");
                assertThat(cluster.<List<Object>>read(
                                member,
                                g -> g.call("catena.nearest", Map.of("index", "vector", "vector", List.of(0, 1)))
                                        .select("element")
                                        .values("text")
                                        .toList()))
                        .containsExactly("note of a", "note of b");
            }
            cluster.assertSameAndClean("a", "b", "c");
        }
    }

    @Test
    void everyMemberWritesAndOnlyRealConflictsAreRefused() {
        try (LocalCluster cluster = new LocalCluster(folder, "")) {
            cluster.start("a", "b", "c");
            cluster.read(
                    "a",
                    g -> g.addV("Hub").property(T.id, "hub").property("hits", 0).next());
            cluster.read(
                    "b",
                    g -> g.call("catena.index.create", Map.of("label", "Tag", "key", "name", "unique", true))
                            .toList());

            onEach(ALL, member -> addLeaves(cluster.graph(member), 40));
            assertThat(ALL)
                    .allMatch(member -> GraphAccess.of(cluster.graph(member))
                                    .store()
                                    .metrics()
                                    .conflicts()
                            == 0);
            onEach(
                    ALL,
                    member -> IntStream.range(0, 10)
                            .forEach(round -> cluster.read(member, g -> {
                                g.V("hub")
                                        .property(
                                                "hits",
                                                (int) g.V("hub").values("hits").next() + 1)
                                        .iterate();
                                g.mergeV(Map.of(T.label, "Tag", "name", "indexed " + round))
                                        .iterate();
                                return g.mergeV(Map.of(T.label, "Note", "text", "plain " + round))
                                        .next();
                            })));

            for (String member : ALL) {
                assertThat(cluster.<Long>read(
                                member, g -> g.V("hub").inE().count().next()))
                        .isEqualTo(120);
                assertThat(cluster.<Object>read(
                                member, g -> g.V("hub").values("hits").next()))
                        .isEqualTo(30);
                assertThat(cluster.<Long>read(
                                member,
                                g -> g.V().hasLabel("Tag", "Note").count().next()))
                        .isEqualTo(20);
            }
            cluster.graph("a")
                    .traversal()
                    .mergeV(Map.of(T.label, "Note", "text", "raced"))
                    .iterate();
            cluster.read("c", g -> g.addV("Note").property("text", "raced").next());
            assertThatThrownBy(cluster.graph("a").tx()::commit).isInstanceOf(TransactionConflictException.class);
            assertThatThrownBy(() -> cluster.read(
                            "c",
                            g -> g.addV("Tag").property("name", "indexed 1").next()))
                    .isInstanceOf(DuplicateException.class);
            cluster.assertSameAndClean("a", "b", "c");
        }
    }

    @Test
    void aSeedIsCopiedAndSoIsTheStoreToALaggingOrANewMember() throws Exception {
        try (LocalCluster cluster = new LocalCluster(folder, "seed: b\nretainedEntries: 20")) {
            try (CatenaGraph seed = CatenaGraph.open(cluster.directory("b"))) {
                seed.inTransaction(g -> g.addV("Hub").property(T.id, "hub").next());
            }
            cluster.start("a", "b", "c");
            cluster.stop("c");
            addLeaves(cluster.graph("a"), 150);
            cluster.start("c");
            assertThat(cluster.<Long>read("c", g -> g.V("hub").in().count().next()))
                    .isEqualTo(150);

            cluster.list("d");
            cluster.start("d");
            cluster.read(
                    "d",
                    g -> g.call("catena.cluster.remove", Map.of("member", "a")).toList());
            cluster.stop("a");
            addLeaves(cluster.graph("d"), 5);
            assertThat(cluster.<List<Object>>read(
                            "d",
                            g -> g.call("catena.cluster.members")
                                    .select("member")
                                    .toList()))
                    .containsExactly("b", "c", "d");
            cluster.assertSameAndClean("b", "c", "d");

            try (CatenaGraph alone = CatenaGraph.open(cluster.directory("c"))) {
                assertThatThrownBy(() -> alone.inTransaction(g -> g.addV().next()))
                        .hasMessageContaining("could never rejoin");
            }
            StoreTools.detach(cluster.directory("c"), new StoreOptions());
            try (CatenaGraph alone = CatenaGraph.open(cluster.directory("c"))) {
                alone.inTransaction(g -> g.addV().next());
            }
            assertThatThrownBy(() -> cluster.start("c")).hasMessageContaining("has data of its own");
        }
    }

    @Test
    void membersKnowEachOtherByTls() throws Exception {
        for (String name : List.of("ours", "stranger")) {
            Process keytool = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "keytool")
                                    .toString(),
                            "-genkeypair",
                            "-keyalg",
                            "EC",
                            "-dname",
                            "CN=" + name,
                            "-ext",
                            "san=ip:127.0.0.1,dns:localhost",
                            "-storepass",
                            "secret",
                            "-keystore",
                            folder.resolve(name + ".p12").toString())
                    .start();
            assertThat(keytool.waitFor()).isZero();
        }
        String tls = "password: secret\ntrustStore: ours.p12\nkeyStore: ";
        try (LocalCluster cluster = new LocalCluster(folder, tls + "ours.p12")) {
            cluster.start("a", "b");
            cluster.read("a", g -> g.addV().next());
            CompletableFuture<CatenaGraph> stranger =
                    cluster.launch("c", "writeTimeoutMillis: 1000\n" + tls + "stranger.p12");
            assertThatThrownBy(() -> stranger.orTimeout(8, TimeUnit.SECONDS).join())
                    .hasCauseInstanceOf(TimeoutException.class);
        }
    }

    @Test
    void aBadFileIsRefusedWithItsCause() throws IOException {
        Map<String, String> refusals = Map.of(
                "name: x\nmember: a\nmembers: {a: 'db.example:9871'}", "must know each other by TLS",
                "name: x\nmember: b\nmembers: {a: '127.0.0.1:9871'}", "'member' must be one of the 'members', [a]",
                "name: x\nmember: a\nmembers: {a: localhost}", "must be HOST:PORT",
                "name: x\nread: local", "Did you mean reads?",
                "just text", "keys and values");
        for (Map.Entry<String, String> refusal : refusals.entrySet()) {
            Path file = Files.writeString(folder.resolve("bad.yaml"), refusal.getKey());
            assertThatThrownBy(() -> CatenaGraph.open(new MapConfiguration(Map.of(
                            "catena.directory",
                            folder.resolve("store").toString(),
                            "catena.cluster.file",
                            file.toString()))))
                    .hasMessageContaining("bad.yaml")
                    .hasMessageContaining(refusal.getValue());
        }
    }
}
