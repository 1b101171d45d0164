package dev.catena.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.StoreTools;
import dev.catena.storage.internal.io.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class ClusterHistoryTest {
    @TempDir
    Path folder;

    private static List<Object> feed(LocalCluster cluster, String member, Object after) {
        return cluster.read(
                member,
                g -> g.call("catena.changes", Collections.singletonMap("after", after))
                        .toList());
    }

    private static void backUp(LocalCluster cluster, String member, Path backup) {
        GraphAccess.of(cluster.graph(member)).store().backup(backup);
    }

    @Test
    void cursorsAndBackupsGoOnFromOneMemberToTheNext() throws IOException {
        Path backup = folder.resolve("backup");
        try (LocalCluster cluster = new LocalCluster(folder, "")) {
            cluster.setDenseThreshold("b", 2);
            cluster.start("a", "b", "c");
            cluster.read("a", g -> g.addV("Hub").property(T.id, "hub").next());
            backUp(cluster, "a", backup);
            for (int i = 0; i < 9; i++) {
                String type = "T" + i % 2;
                cluster.read(
                        "abc".substring(i % 3, i % 3 + 1),
                        g -> g.addV("Leaf").addE(type).to(__.V("hub")).next());
            }
            backUp(cluster, "b", backup);
            List<Object> seen = feed(cluster, "a", null);
            Map<?, ?> last = (Map<?, ?>) seen.get(18);

            cluster.stop("a");
            cluster.read("b", g -> {
                GraphAccess.of(cluster.graph("b")).setUser("ada");
                return g.V("hub").drop().iterate();
            });
            List<Object> removal = feed(cluster, "c", last.get("cursor"));
            assertThat(removal)
                    .hasSize(10)
                    .allMatch(row -> ((Map<?, ?>) row).get("user").equals("ada"));
            backUp(cluster, "c", backup);
            cluster.start("a");
            for (String member : List.of("a", "b", "c")) {
                assertThat(feed(cluster, member, null))
                        .isEqualTo(
                                Stream.concat(seen.stream(), removal.stream()).toList());
            }
            cluster.stop("a");
            try (CatenaGraph stopped = CatenaGraph.open(cluster.directory("a"))) {
                GraphAccess.of(stopped).store().backup(backup);
            }

            assertThat(Folders.filesOf(backup))
                    .noneMatch(file -> file.toString().endsWith(".full"));
            StoreTools.restore(backup, folder.resolve("before"), (Long) last.get("commit"));
            StoreTools.restore(backup, folder.resolve("after"));
            try (CatenaGraph before = CatenaGraph.open(folder.resolve("before"));
                    CatenaGraph after = CatenaGraph.open(folder.resolve("after"))) {
                assertThat(before.traversal().V("hub").in().count().next()).isEqualTo(9);
                assertThat(after.traversal().V().label().toList()).hasSize(9).containsOnly("Leaf");
                assertThatThrownBy(() -> GraphAccess.of(after).store().backup(backup))
                        .hasMessageContaining("another store");
            }
        }
    }
}
