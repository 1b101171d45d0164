package dev.catena.server.internal.route;

import dev.catena.server.internal.Service;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.http.Exchange;
import dev.catena.server.internal.http.Route;
import dev.catena.server.internal.http.StreamedReply;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Request;
import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.run.ServedGraph;
import io.netty.handler.codec.http.HttpMethod;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Streams a copy of a store as a zip archive. The client names no path, and one copy is made at a time. */
final class BackupRoute {
    private final Service service;
    private final Semaphore turn = new Semaphore(1);

    BackupRoute(Service service) {
        this.service = service;
    }

    List<Route> routes() {
        return List.of(Route.of(HttpMethod.POST, "/db/{graph}/backup", this::submit));
    }

    private void submit(Exchange exchange) {
        String after = exchange.parameter("after");
        service.runner()
                .submit(new Request(
                        exchange.id(),
                        exchange.user(),
                        service.graphs().named(exchange.variable("graph")),
                        new Lookup(exchange.toString(), graph -> copy(graph, after)),
                        new StreamedReply(exchange, service.outlet(exchange.channel()), new Bytes()),
                        false,
                        Request.NO_TIMEOUT,
                        0));
    }

    /** @param after where an earlier backup ends, or null for a full copy */
    private Results copy(ServedGraph graph, @Nullable String after) {
        // The request's own snapshot would keep old pages for as long as the download takes.
        graph.graph().tx().rollback();
        if (!turn.tryAcquire()) {
            throw new Problem(ProblemKind.BUSY, "Another backup is running");
        }
        BackupArchive archive = new BackupArchive(turn::release);
        try {
            archive.fill(graph.access().store(), after, service.options().path(ServerOption.BACKUP_FOLDER));
        } catch (RuntimeException | Error e) {
            archive.close();
            throw e;
        }
        return Results.of(archive, archive::close);
    }

    private static final class Bytes implements StreamedReply.Body {
        @Override
        public String contentType() {
            return "application/zip";
        }

        @Override
        public void open(OutputStream out, Results results) {}

        @Override
        public void add(OutputStream out, @Nullable Object item, boolean first) throws IOException {
            if (item instanceof byte[] bytes) {
                out.write(bytes);
            }
        }

        @Override
        public void close(OutputStream out, Results results) {}
    }
}
