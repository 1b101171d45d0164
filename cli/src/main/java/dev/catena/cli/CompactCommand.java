package dev.catena.cli;

import dev.catena.cli.internal.print.Summaries;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.storage.StoreTools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = {
            "Give free space back, and lay each vertex's edges together.",
            "Ids stay as they are, and it is safe to kill. It needs room for a second copy of the store."
        },
        footer = "  catena compact --db flights")
final class CompactCommand implements Callable<Integer> {
    private final Streams streams;

    @Mixin
    private StoreArguments store = new StoreArguments();

    CompactCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        Path directory = store.existingDirectory();
        long before = Summaries.bytes(directory);
        StoreTools.compact(directory, store.storeOptions());
        streams.note("Compacted " + directory + " from " + Summaries.size(before) + " to "
                + Summaries.size(Summaries.bytes(directory)));
        return 0;
    }
}
