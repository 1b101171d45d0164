package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.replica.Replica;
import dev.catena.storage.internal.replica.SharedLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The two commands that errors send their readers to. */
class SalvageAndDetachTest extends CommandTestBase {
    private static final String LOG = "catena-0000000000000001.log";

    /** Leaves the files of 50 commits as a kill would, and returns the log. */
    private Path commitAndKill() throws IOException {
        Path killed = Files.createDirectory(folder.resolve(store));
        try (CatenaGraph graph = CatenaGraph.open(folder.resolve("live"))) {
            for (int i = 0; i < 50; i++) {
                graph.addVertex("text", "x".repeat(100));
                graph.tx().commit();
            }
            for (String name : List.of("catena.pages", LOG)) {
                Files.copy(folder.resolve("live").resolve(name), killed.resolve(name));
            }
        }
        return killed.resolve(LOG);
    }

    @Test
    void aShortenedLogIsRefusedUntilItIsSalvaged() throws IOException {
        Path log = commitAndKill();
        Files.write(log, Arrays.copyOf(Files.readAllBytes(log), 3000));
        onStore("query", "g.V().count()").failed(Exit.DAMAGED, "to 50 are missing", "catena salvage --db");
        onStore("info").failed(Exit.DAMAGED, "catena salvage --db");
        onStore("backup", path("backup")).failed(Exit.DAMAGED, "catena salvage --db");
        Outcome checked = onStore("check");
        checked.failed(Exit.DAMAGED, "1 problem");
        assertThat(checked.out()).contains("catena salvage --db");

        Outcome salvaged = onStore("salvage").succeeded();

        int saved = Integer.parseInt(json("g.V().count()").replaceAll("\\D", ""));
        assertThat(saved).isBetween(1, 49);
        assertThat(salvaged.err())
                .contains("through " + saved, "from " + (saved + 1) + " to at least 50", "catena-dropped-");
        assertThat(salvaged.out()).contains("No problems in " + saved + " vertices");
        json("g.addV()");
        assertThat(onStore("salvage").succeeded().err()).contains("nothing to salvage");
    }

    @Test
    void thePageFileOfALiveStoreIsNoBackup() throws IOException {
        Files.delete(commitAndKill());
        store = "restored";
        onStore("restore", path("store")).failed(Exit.DAMAGED, "nothing was restored", "Commits 1 to 50");
    }

    @Test
    void neitherCreatesAStore() {
        onStore("salvage").failed(Exit.STORE, "no store");
        onStore("detach").failed(Exit.STORE, "no store");
        assertThat(folder.resolve(store)).doesNotExist();
    }

    @Test
    void aMemberTakesWritesOnlyOnceItIsDetached() throws IOException {
        Files.createDirectories(folder.resolve(store).resolve("cluster"));
        try (Replica member = new ClusterOfOne(folder.resolve(store)).member) {
            member.sayHello();
            try (Transaction tx = member.begin()) {
                tx.addVertex(null, new int[0]);
                tx.commit();
            }
        }
        onStore("query", "g.addV()").failed(Exit.STORE, "catena detach --db");
        onStore("import", file("edges.txt", "1 2\n")).failed(Exit.STORE, "catena detach --db");

        assertThat(onStore("detach").succeeded().err()).contains("has left the cluster north");

        json("g.addV()");
        assertThat(onStore("check").succeeded().out()).contains("2 vertices");
        assertThat(onStore("detach").succeeded().err()).contains("is in no cluster");
    }

    private static final class ClusterOfOne implements SharedLog {
        final Replica member;
        private long index;

        ClusterOfOne(Path directory) {
            member = new Replica(directory, new StoreOptions(), "north", "one", this, Duration.ofSeconds(30));
        }

        @Override
        public void offer(byte[] entry) {
            try {
                member.apply(new Replica.Position(1, index++), entry, () -> true);
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }

        @Override
        public void beforeRead() {}

        @Override
        public int maxEntryBytes() {
            return 1 << 20;
        }
    }
}
