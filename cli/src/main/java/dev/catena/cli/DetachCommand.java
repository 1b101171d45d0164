package dev.catena.cli;

import dev.catena.cli.internal.terminal.Streams;
import dev.catena.cli.internal.terminal.ValueText;
import dev.catena.storage.StoreTools;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = {
            "Take a stopped member's store out of its cluster, so that it accepts writes of its own.",
            "It can never rejoin. The cluster's log is moved aside, in the store's directory."
        },
        footer = "  catena detach --db data-1")
final class DetachCommand implements Callable<Integer> {
    private final Streams streams;

    @Mixin
    private StoreArguments store = new StoreArguments();

    DetachCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() {
        String cluster = StoreTools.detach(store.existingDirectory(), store.storeOptions());
        streams.note("The store in " + store.directory()
                + (cluster == null ? " is in no cluster" : " has left the cluster " + ValueText.printable(cluster)));
        return 0;
    }
}
