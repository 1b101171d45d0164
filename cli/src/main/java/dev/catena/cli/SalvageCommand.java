package dev.catena.cli;

import dev.catena.cli.internal.terminal.Streams;
import dev.catena.storage.StoreTools;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = {
            "Open a store that is refused for its log, with the commits that can be saved.",
            "It says which are lost, keeps the log aside in the store's directory, and checks the result."
        },
        footer = "  catena salvage --db flights")
final class SalvageCommand implements Callable<Integer> {
    private final Streams streams;

    @Mixin
    private StoreArguments store = new StoreArguments();

    SalvageCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        if (!StoreTools.salvage(store.existingDirectory(), store.storeOptions(), streams::note)) {
            streams.note("The store in " + store.directory() + " opens as it is, so there is nothing to salvage");
        }
        return CheckCommand.check(store, streams);
    }
}
