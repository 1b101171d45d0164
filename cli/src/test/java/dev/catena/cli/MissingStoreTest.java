package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.cli.internal.terminal.Exit;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A mistyped name gives an error and leaves nothing behind. Only a write makes a store. */
class MissingStoreTest extends CommandTestBase {
    @BeforeEach
    void mistype() {
        store = "no/such/store";
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "g.V().count()",
                "g.V().has('note', 'addV(')",
                "g.call('catena.index.list')",
                "g.call('cypher', [query: 'RETURN 1'])",
                "g.V().drop()",
                "g.addV().iterate(); g.tx().rollback()",
                "MATCH (n) RETURN count(n); RETURN 'CREATE'",
                "SHOW INDEXES",
                "CALL db.labels()",
                "EXPLAIN CREATE ()",
                "MATCH (n) SET n.x = 1 RETURN count(n)"
            })
    void whatWritesNothingIsAnError(String query) throws IOException {
        // A semicolon would part the two, and the first would commit.
        String text = query.replace("; g.tx", "\ng.tx");
        Outcome outcome = onStore("query", text);
        outcome.failed(Exit.STORE, "There is no store in " + path(store));
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).doesNotContain("Created");
        assertThat(folder).isEmptyDirectory();

        store = "papers";
        Files.createDirectory(folder.resolve(store));
        file("papers/catena.txt", "mine");
        onStore("query", text).failed(Exit.STORE, "There is no store");
        assertThat(folder.resolve(store).toFile().list()).containsExactly("catena.txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"g.addV().fail('stop')", "CREATE ({n: 1 / 0})", "CREATE (", "g.V().oops()"})
    void aFailedStatementLeavesNothing(String query) {
        onStore("query", query).failed(Exit.QUERY, "catena: ");
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "g.V().count(); g.addV()",
                "MERGE (:A)",
                "CREATE INDEX FOR (a:A) ON (a.n)",
                "g.call('cypher', [query: 'CREATE ()'])",
                "g.call('catena.index.create').with('label', 'A').with('key', 'n')"
            })
    void aWriteCreatesIt(String query) {
        assertThat(onStore("query", query).succeeded().err()).contains("Created a new store");
        onStore("check").succeeded();
    }

    @Test
    void anExportFromNothingDoesNotReplaceAFile() {
        String earlier = file("graph.json", "mine");
        onStore("query", "g.io('" + earlier.replace('\\', '/') + "').write()").failed(Exit.STORE, "no store");
        assertThat(Path.of(earlier)).hasContent("mine");
    }

    @Test
    void noOtherCommandLeavesOneEither() throws IOException {
        for (String command : List.of("info", "check", "compact")) {
            onStore(command).failed(Exit.STORE, "no store");
        }
        onStore("export", path("out.json")).failed(Exit.STORE, "no store");
        onStore("backup", path("backup")).failed(Exit.STORE, "no store");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            onStore("serve", "--port", String.valueOf(taken.getLocalPort())).failed(Exit.UNAVAILABLE, "in use");
        }
        assertThat(folder).isEmptyDirectory();
        onStore("import", file("bad.cypher", "CREATE ({n: 1 / 0})")).failed(Exit.FILE, "Nothing was imported");
        assertThat(folder.toFile().list()).containsExactly("bad.cypher");
    }
}
