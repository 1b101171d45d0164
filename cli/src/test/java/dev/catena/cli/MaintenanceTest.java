package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.cli.internal.print.Summaries;
import dev.catena.cli.internal.terminal.Exit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MaintenanceTest extends CommandTestBase {
    @BeforeEach
    void importAStar() {
        String star =
                IntStream.rangeClosed(1, 3000).mapToObj(leaf -> leaf + " 0\n").collect(Collectors.joining());
        onStore("import", "--label", "User", "--type", "FOLLOWS", file("star.txt", star))
                .succeeded();
    }

    @Test
    void aBackupRestoresOnlyOntoNothing() {
        List<String> expected = contents();
        onStore("backup", path("backup")).succeeded();
        onStore("backup", path("backup")).succeeded();
        onStore("backup", folder.toString()).failed(Exit.STORE, "not empty");
        onStore("restore", path("backup")).failed(Exit.STORE, "not empty");
        store = "restored";
        onStore("restore", path("backup")).succeeded();
        assertThat(contents()).isEqualTo(expected);
    }

    @Test
    void aDamagedBackupFailsItsCheckAndIsNotRestored() throws IOException {
        onStore("backup", path("backup")).succeeded();
        Path backup = folder.resolve("backup");
        Path pages = backup.resolve(Summaries.fileBytes(backup).entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey());
        byte[] bytes = Files.readAllBytes(pages);
        bytes[bytes.length / 2] ^= 1;
        Files.write(pages, bytes);
        store = "backup";
        onStore("check").failed(Exit.DAMAGED, "damaged");
        store = "restored";
        onStore("restore", backup.toString()).failed(Exit.DAMAGED, "nothing was restored");
        onStore("info").failed(Exit.STORE, "no store");
    }

    @Test
    void compactionGivesSpaceBackAndKeepsIds() throws IOException {
        json("g.V().has(id, gt(10)).drop()");
        List<String> expected = contents();
        String edgeIds = json("g.E().id().order()");
        long before = Summaries.bytes(folder.resolve(store));
        onStore("compact").succeeded();
        assertThat(Summaries.bytes(folder.resolve(store))).isLessThan(before);
        assertThat(contents()).isEqualTo(expected);
        assertThat(json("g.E().id().order()")).isEqualTo(edgeIds);
        assertThat(onStore("check").succeeded().out()).contains("11 vertices and 10 edges");
    }

    @Test
    void infoShowsCountsIndexesHubsAndSizes() {
        json("g.call('catena.index.create').with('label', 'User').with('key', 'name')");
        json("CREATE FULLTEXT INDEX words FOR (n:User|Group) ON EACH [n.about]");
        assertThat(onStore("info").succeeded().out())
                .contains("3001 vertices and 3000 edges", "vertex_User_name", "KiB")
                .containsPattern("words .*User.*Group.*fulltext")
                .containsPattern("0 \\| User +\\| +3000 \\| +0 \\| 3000");
        assertThat(onStore("info", "--format", "json").out())
                .startsWith("{\"vertices\":3001,\"edges\":3000,\"labels\":{\"User\":3001}");
    }
}
