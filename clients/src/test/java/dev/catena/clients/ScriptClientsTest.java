package dev.catena.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The clients in JavaScript and Python. Each script makes its own assertions, and says so when it is through. */
class ScriptClientsTest {
    @RegisterExtension
    static final SharedServer SHARED = new SharedServer();

    private static final Path NODE = Path.of("src", "test", "node");
    private static final Path PYTHON = Path.of("src", "test", "python");

    @ParameterizedTest
    @ValueSource(strings = {"driver.js", "browser.js", "graphql.js", "langchain.js", "langchain-vectors.js"})
    void javaScript(String script) throws Exception {
        assumeTrue(Files.exists(NODE.resolve("node_modules")), "Needs Node, and 'npm install' in clients/" + NODE);

        // Node 20 has the browser's WebSocket only behind this flag.
        assertPasses("node", "--experimental-websocket", NODE.resolve(script).toString());
    }

    @Test
    void python() throws Exception {
        Path python = PYTHON.resolve("env/bin/python");
        assumeTrue(Files.exists(python), "Needs Python with Neo4j's driver in clients/" + PYTHON + "/env. See .ci/run");

        assertPasses(python.toString(), PYTHON.resolve("driver.py").toString());
    }

    private static void assertPasses(String... command) throws Exception {
        assertThat(Child.start(List.of(command), SHARED.server().environment()).finish())
                .contains("All passed");
    }
}
