package dev.catena.isolation;

import dev.catena.CatenaGraph;
import dev.catena.server.CatenaServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.RequestOptions;
import org.apache.tinkerpop.gremlin.driver.Result;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;

/** A server on a free loopback port, reached by the Java driver. */
final class Served extends Deployment {
    private static final int PATIENCE_SECONDS = 120;

    private final CatenaServer server;
    private final Cluster driver;
    private final Client sessionless;
    private final Map<Integer, Client> sessions = new ConcurrentHashMap<>();

    Served(CatenaGraph graph) {
        Settings settings = CatenaServer.defaultSettings();
        settings.port = 0;
        settings.evaluationTimeout = TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS);
        try {
            server = CatenaServer.start(settings, Map.of("graph", graph));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        driver = Cluster.build("localhost").port(server.port()).create();
        sessionless = driver.connect();
    }

    @Override
    Session begin(int client) {
        Client connection = sessions.computeIfAbsent(client, number -> driver.connect("client " + number));
        return new Session() {
            private boolean committed;

            @Override
            public List<Object> run(Statement statement) {
                return send(connection, statement);
            }

            @Override
            public boolean commit() {
                try {
                    run("g.tx().commit()");
                    committed = true;
                } catch (CompletionException e) {
                    ResponseException refusal = ExceptionUtils.throwableOfType(e, ResponseException.class);
                    if (refusal == null
                            || refusal.getResponseStatusCode() != ResponseStatusCode.SERVER_ERROR_TEMPORARY) {
                        throw e;
                    }
                }
                return committed;
            }

            @Override
            public void close() {
                if (!committed) {
                    run("g.tx().rollback()");
                }
            }
        };
    }

    @Override
    List<Object> submit(int client, String text) {
        return send(sessionless, new Statement(text, null));
    }

    private static List<Object> send(Client connection, Statement statement) {
        RequestOptions options = RequestOptions.build()
                .language(statement.isGremlin() ? "gremlin-lang" : "cypher")
                .create();
        List<Result> results = connection
                .submit(statement.text(), options)
                .all()
                .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
                .join();
        return results.stream()
                .map(Result::getObject)
                .map(row -> statement.isGremlin() ? row : Session.valuesOf((Map<?, ?>) row))
                .toList();
    }

    @Override
    public void close() {
        // Closing a driver idles for two seconds.
        driver.closeAsync();
        server.close();
    }
}
