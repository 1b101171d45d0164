package dev.catena.cli.internal.remote;

import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.storage.internal.ChangeCursor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.jspecify.annotations.Nullable;

/** Prints a server's change feed. Only whole lines count, so that it can go on from the last after a broken connection. */
public final class RemoteChanges {
    /** The server sends an empty line far more often. */
    private static final int SILENCE_MILLIS = 90_000;

    private static final long RETRY_MILLIS = 500;
    private static final JsonFactory JSON = new JsonFactory();
    private static final long NO_LIMIT = 1L << 58;

    private final RemoteServer server;
    private final String graph;
    private final Streams streams;
    private @Nullable String cursor;
    private long left;
    private boolean connected;

    public RemoteChanges(RemoteServer server, String graph, Streams streams, @Nullable ChangeCursor after, long limit) {
        this.server = server;
        this.graph = graph;
        this.streams = streams;
        this.cursor = after == null ? null : after.toString();
        this.left = Math.min(limit, NO_LIMIT);
    }

    public void print(boolean follow) throws InterruptedException {
        for (boolean everConnected = false; ; Thread.sleep(RETRY_MILLIS)) {
            connected = false;
            try {
                read(follow);
                if (!follow || left == 0) {
                    return;
                }
            } catch (CommandException e) {
                everConnected |= connected;
                if (left == 0 && e.exit() == Exit.UNAVAILABLE) {
                    return;
                } else if (!follow || !everConnected || e.exit() != Exit.UNAVAILABLE) {
                    throw e;
                } else if (connected) {
                    streams.note(e.getMessage() + "\nTrying again until it answers.");
                }
            }
        }
    }

    private void read(boolean follow) {
        String route = RemoteServer.pathOf(graph) + "/changes?follow=" + follow + "&limit=" + left
                + (cursor == null ? "" : "&after=" + cursor);
        try (InputStream body = server.watch(route, SILENCE_MILLIS)) {
            connected = true;
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            byte[] buffer = new byte[1 << 16];
            for (int count = body.read(buffer); count >= 0; count = body.read(buffer)) {
                int start = 0;
                for (int at = 0; at < count; at++) {
                    if (buffer[at] == '\n') {
                        line.write(buffer, start, at + 1 - start);
                        accept(line.toByteArray());
                        line.reset();
                        start = at + 1;
                    }
                }
                line.write(buffer, start, count - start);
            }
        } catch (IOException e) {
            throw server.brokeOff(e);
        }
    }

    private void accept(byte[] line) throws IOException {
        try (JsonParser json = JSON.createParser(line)) {
            if (json.nextToken() == null) {
                return;
            }
            String member = json.nextFieldName();
            json.nextToken();
            Object value = RemoteValues.read(json);
            if ("error".equals(member) && value instanceof Map<?, ?> error) {
                throw Boolean.TRUE.equals(error.get("retryable"))
                        ? new CommandException(Exit.UNAVAILABLE, String.valueOf(error.get("message")))
                        : RemoteServer.failure(error);
            } else if (!"cursor".equals(member)) {
                throw new IOException("a line is no row of the change feed");
            }
            streams.bytesOut().write(line);
            cursor = String.valueOf(value);
            left--;
        }
    }
}
