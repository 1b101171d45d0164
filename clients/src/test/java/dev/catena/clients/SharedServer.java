package dev.catena.clients;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.neo4j.driver.Driver;
import org.neo4j.driver.EagerResult;
import org.neo4j.driver.Record;

/** One server for all the tests of a JVM. Each test finds it without data, constraints or indexes. */
final class SharedServer implements BeforeAllCallback, BeforeEachCallback {
    private record Running(Server server, Driver driver) implements AutoCloseable {
        @Override
        public void close() {
            try (server) {
                driver.close();
            }
        }
    }

    private Running running;

    @Override
    public void beforeAll(ExtensionContext context) {
        running = context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .getOrComputeIfAbsent(Running.class, key -> start(), Running.class);
    }

    private static Running start() {
        try {
            Server server = new Server();
            return new Running(server, server.driver("neo4j", Server.WRITER));
        } catch (IOException | InterruptedException e) {
            throw new AssertionError("The server did not start", e);
        }
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        run("MATCH (n) DETACH DELETE n");
        for (Record constraint : run("SHOW CONSTRAINTS YIELD name").records()) {
            run("DROP CONSTRAINT `" + constraint.get(0).asString() + "`");
        }
        for (Record index :
                run("SHOW INDEXES YIELD name, type WHERE type <> 'LOOKUP'").records()) {
            run("DROP INDEX `" + index.get(0).asString() + "`");
        }
    }

    Server server() {
        return running.server();
    }

    /** That of the user who may write. */
    Driver driver() {
        return running.driver();
    }

    EagerResult run(String statement) {
        return driver().executableQuery(statement).execute();
    }

    /** The only value that a statement returns. */
    Object value(String statement) {
        List<Record> rows = run(statement).records();
        assertThat(rows).hasSize(1);
        return rows.get(0).get(0).asObject();
    }
}
