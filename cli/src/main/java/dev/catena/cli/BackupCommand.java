package dev.catena.cli;

import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "Copy a store's latest commit into a new or empty directory.",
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

    @Parameters(paramLabel = "TARGET", description = "The backup's directory.")
    private Path target = Path.of("");

    BackupCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        String copied;
        if (server.isChosenOver(store)) {
            RemoteServer remote = server.connect();
            String graph = server.graphOn(remote);
            new RemoteBackup(remote, graph).download(target);
            copied = "the graph '" + graph + "' of " + remote;

        } else {
            copied = store.directory().toString();
            try (Store source = StoreFactory.open(store.existingDirectory(), store.storeOptions())) {
                source.backup(target);
            }
        }
        streams.note("Backed up " + copied + " to " + target + ": " + Summaries.size(Summaries.bytes(target)));
        return 0;
    }
}
