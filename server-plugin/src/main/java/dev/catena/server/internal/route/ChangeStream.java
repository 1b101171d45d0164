package dev.catena.server.internal.route;

import dev.catena.internal.history.ChangeRows;
import dev.catena.server.internal.Service;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.http.Exchange;
import dev.catena.server.internal.http.Json;
import dev.catena.server.internal.http.Route;
import dev.catena.server.internal.net.Connections;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.storage.internal.ChangeCursor;
import dev.catena.storage.internal.ElementChange;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.DefaultLastHttpContent;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.util.concurrent.Future;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Sends the change feed as a line of JSON for each row. A worker reads one page, and the next is read once the client has
 * taken that, so a follower holds no thread and no snapshot while it waits. One step runs at a time.
 */
final class ChangeStream {
    private static final String CONTENT_TYPE = "application/x-ndjson";
    private static final int PAGE_ROWS = 1024;
    private static final long POLL_MILLIS = 50;

    /** An empty line so often keeps proxies from closing a quiet stream, and lets a client notice a dead one. */
    private static final int POLLS_TO_ONE_EMPTY_LINE = 200;

    private final Service service;
    private final Exchange exchange;
    private final Store store;
    private final boolean follows;
    private @Nullable ChangeCursor cursor;
    private long left;
    private long lastCommit = Long.MAX_VALUE;
    private boolean started;
    private int quietPolls;

    private ChangeStream(Service service, Exchange exchange) {
        String after = exchange.parameter("after");
        String limit = exchange.parameter("limit");
        String follow = Objects.requireNonNullElse(exchange.parameter("follow"), "false");
        if (limit != null && !limit.matches("[1-9]\\d{0,17}")) {
            throw new Problem(ProblemKind.BAD_REQUEST, "limit must be a whole number from 1, not '" + limit + "'");
        } else if (!List.of("", "true", "false").contains(follow)) {
            throw new Problem(ProblemKind.BAD_REQUEST, "follow must be true or false, not '" + follow + "'");
        }
        this.service = service;
        this.exchange = exchange;
        this.store = service.graphs().named(exchange.variable("graph")).access().store();
        this.follows = !follow.equals("false");
        this.cursor = after == null || after.isEmpty() ? null : ChangeCursor.parse(after);
        this.left = limit == null ? Long.MAX_VALUE : Long.parseLong(limit);
    }

    static List<Route> routes(Service service) {
        return List.of(Route.of(
                HttpMethod.GET, "/db/{graph}/changes", exchange -> new ChangeStream(service, exchange).askWorker()));
    }

    private void askWorker() {
        try {
            if (exchange.channel().isActive()) {
                service.runner().workers().execute(this::step);
            }
        } catch (RejectedExecutionException busy) {
            if (!started) {
                throw busy;
            }
            askAfterPause();
        }
    }

    private void askAfterPause() {
        Future<?> asked = exchange.channel().eventLoop().schedule(this::askWorker, POLL_MILLIS, TimeUnit.MILLISECONDS);
        asked.addListener(done -> {
            if (!done.isSuccess()) {
                Connections.abort(exchange.channel());
            }
        });
    }

    private void step() {
        try {
            try {
                sendPage();
            } catch (RuntimeException | OutOfMemoryError e) {
                fail(Problem.of(e));
            }
        } catch (Throwable unanswered) {
            Connections.abort(exchange.channel());
        }
    }

    private void sendPage() {
        ChangeCursor end = null;
        if (!started) {
            try (Transaction latest = store.begin()) {
                end = latest.changeCursor();
                lastCommit = follows ? lastCommit : latest.snapshotNumber();
            }
        }
        List<ElementChange> rows = store.changes(cursor, (int) Math.min(left, PAGE_ROWS)).stream()
                .filter(row -> row.cursor().commit() <= lastCommit)
                .toList();
        ByteArrayOutputStream lines = new ByteArrayOutputStream();
        for (ElementChange row : rows) {
            lines.writeBytes(Json.bytes(ChangeRows.of(row)));
            lines.write('\n');
            cursor = row.cursor();
        }
        if (cursor == null) {
            // The feed is empty. To ask for its oldest row again would pass over whatever is dropped by then.
            cursor = end;
        }
        left -= rows.size();
        quietPolls = rows.isEmpty() ? quietPolls + 1 : 0;
        if (left == 0 || (rows.isEmpty() && !follows)) {
            send(new DefaultLastHttpContent(Unpooled.wrappedBuffer(lines.toByteArray())));
        } else if (!rows.isEmpty()) {
            sendAndThen(lines.toByteArray(), this::askWorker);
        } else if (!started || quietPolls % POLLS_TO_ONE_EMPTY_LINE == 0) {
            sendAndThen(started ? new byte[] {'\n'} : new byte[0], this::askAfterPause);
        } else {
            askAfterPause();
        }
    }

    private ChannelFuture send(HttpContent content) {
        Object[] messages =
                started ? new Object[] {content} : new Object[] {exchange.streamHead(CONTENT_TYPE), content};
        started = true;
        return Connections.send(exchange.channel(), messages);
    }

    private void sendAndThen(byte[] bytes, Runnable next) {
        long stallMillis = service.options().number(ServerOption.STALL_MILLIS);
        Future<?> patience = exchange.channel()
                .eventLoop()
                .schedule(
                        () -> Connections.abort(exchange.channel()),
                        stallMillis == 0 ? Long.MAX_VALUE : stallMillis,
                        TimeUnit.MILLISECONDS);
        send(new DefaultHttpContent(Unpooled.wrappedBuffer(bytes))).addListener(sent -> {
            try {
                patience.cancel(false);
                next.run();
            } catch (Throwable lost) {
                Connections.abort(exchange.channel());
            }
        });
    }

    private void fail(Problem problem) {
        if (started) {
            send(new DefaultLastHttpContent(Unpooled.wrappedBuffer(
                    Json.bytes(Map.of("error", exchange.describe(problem))), new byte[] {'\n'})));
        } else {
            exchange.fail(problem);
        }
    }
}
