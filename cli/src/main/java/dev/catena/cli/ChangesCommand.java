package dev.catena.cli;

import dev.catena.cli.internal.remote.RemoteChanges;
import dev.catena.cli.internal.remote.RemoteServer;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.StopSignal;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.internal.history.ChangeRows;
import dev.catena.server.internal.http.Json;
import dev.catena.storage.internal.ChangeCursor;
import dev.catena.storage.internal.ElementChange;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Print the change feed, as a line of JSON for each change.",
        footer = {
            "  catena changes --db flights --limit 10",
            "  catena changes --url http://localhost:8182 --follow",
            "  catena changes --url http://localhost:8182 --after CURSOR"
        })
final class ChangesCommand implements Callable<Integer> {
    private static final int PAGE_ROWS = 4096;

    private final Streams streams;

    @Mixin
    private StoreArguments store = new StoreArguments();

    @Mixin
    private ServerArguments server = new ServerArguments();

    @Option(names = "--after", paramLabel = "CURSOR", description = "Start after this row, and not at the oldest.")
    private @Nullable String after;

    @Option(names = "--limit", paramLabel = "N", description = "Stop after so many rows.")
    private long limit = Long.MAX_VALUE;

    @Option(names = "--follow", description = "Wait for further commits, also across restarts of the server.")
    private boolean follow;

    ChangesCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        ChangeCursor cursor;
        try {
            cursor = after == null || after.isEmpty() ? null : ChangeCursor.parse(after);
        } catch (IllegalArgumentException e) {
            throw new CommandException(Exit.USAGE, "--after: " + e.getMessage(), e);
        }
        if (limit < 1) {
            throw new CommandException(Exit.USAGE, "--limit must be at least 1, not " + limit);
        } else if (server.isChosenOver(store)) {
            RemoteServer remote = server.connect();
            StopSignal.standDown();
            new RemoteChanges(remote, server.graphOn(remote), streams, cursor, limit).print(follow);
        } else {
            printStored(cursor);
        }
        return 0;
    }

    private void printStored(@Nullable ChangeCursor first) throws IOException, InterruptedException {
        try (Store source = StoreFactory.open(store.existingDirectory(), store.storeOptions())) {
            ChangeCursor cursor = first;
            for (long left = limit; left > 0; ) {
                List<ElementChange> rows = source.changes(cursor, (int) Math.min(left, PAGE_ROWS));
                ByteArrayOutputStream lines = new ByteArrayOutputStream();
                for (ElementChange row : rows) {
                    lines.writeBytes(Json.bytes(ChangeRows.of(row)));
                    lines.write('\n');
                    cursor = row.cursor();
                }
                lines.writeTo(streams.bytesOut());
                left = rows.isEmpty() ? 0 : left - rows.size();
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
            }
        } catch (IllegalStateException noHistory) {
            throw new CommandException(Exit.STORE, String.valueOf(noHistory.getMessage()), noHistory);
        }
        if (follow) {
            streams.note("No more can come while this command has the store. To follow a server, give its --url");
        }
    }
}
