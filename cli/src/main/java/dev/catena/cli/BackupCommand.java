package dev.catena.cli;

import dev.catena.cli.internal.print.Summaries;
import dev.catena.cli.internal.remote.RemoteBackup;
import dev.catena.cli.internal.remote.RemoteServer;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.tools.Backups;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "Copy a store into a new or empty directory, or add what is new to an earlier backup of it.",
        footer = {
            "  catena backup --db flights backups/flights-monday",
            "  catena backup --url http://localhost:8182 backups/flights-monday",
            "  catena backup --url http://localhost:8182 --graph hotels backups/hotels-monday"
        })
final class BackupCommand implements Callable<Integer> {
    private final Streams streams;

    @Mixin
    private StoreArguments store = new StoreArguments();

    @Mixin
    private ServerArguments server = new ServerArguments();

    @Parameters(paramLabel = "TARGET", description = "The backup's directory: new, empty, or an earlier backup.")
    private Path target = Path.of("");

    BackupCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        if (server.isChosenOver(store)) {
            RemoteServer remote = server.connect();
            String graph = server.graphOn(remote);
            RemoteBackup source = new RemoteBackup(remote, graph);
            String copied = "the graph '" + graph + "' of " + remote;
            if (Backups.existsIn(target)) {
                noteAdded(copied, Backups.add(target, source::downloadAfter));
            } else {
                source.download(target);
                noteCopied(copied);
            }
            return 0;
        }
        try (Store source = StoreFactory.open(store.existingDirectory(), store.storeOptions())) {
            if (Backups.existsIn(target)) {
                noteAdded(store.directory().toString(), Backups.add(target, source::backupAfter));
            } else {
                source.backup(target);
                noteCopied(store.directory().toString());
            }
        }
        return 0;
    }

    private void noteCopied(String source) throws IOException {
        streams.note("Backed up " + source + " to " + target + ": " + Summaries.size(Summaries.bytes(target)));
    }

    private void noteAdded(String source, Backups.Addition addition) {
        List<String> added = new ArrayList<>();
        if (addition.commits() > 0) {
            added.add(Summaries.count(addition.commits(), "commit", "commits") + " ("
                    + Summaries.size(addition.commitBytes()) + ")");
        }
        if (addition.fullBytes() > 0) {
            added.add("a full copy (" + Summaries.size(addition.fullBytes()) + ")");
        }
        streams.note("Backed up " + source + " to " + target + ": "
                + (added.isEmpty() ? "nothing is new" : "added " + String.join(" and ", added)));
        if (addition.fullBytes() > 0) {
            streams.note(
                    "The store's history does not have every commit since the last backup. An import or a compaction does that, and so does too low a "
                            + StoreOptions.HISTORY_HOURS + " or " + StoreOptions.HISTORY_BYTES);
        }
        streams.note("It covers " + addition.coverage());
    }
}
