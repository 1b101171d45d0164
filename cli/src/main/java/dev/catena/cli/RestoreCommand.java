package dev.catena.cli;

import dev.catena.storage.StoreTools;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "Verify a backup, and make a store of it in a new or empty directory.",
        footer = "  catena restore --db flights backups/flights-monday")
final class RestoreCommand implements Callable<Integer> {
    private final Streams streams;

    @Mixin
    private StoreArguments store = new StoreArguments();

    @Parameters(paramLabel = "SOURCE", description = "The backup's directory. It is only read.")
    private Path source = Path.of("");

    RestoreCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() {
        StoreTools.restore(source, store.directory());
        streams.note("Verified " + source + " and restored it into " + store.directory());
        return 0;
    }
}
