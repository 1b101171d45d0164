package dev.catena.cli;

import dev.catena.storage.StoreException;
import dev.catena.storage.StoreTools;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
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

    @Parameters(paramLabel = "SOURCE", description = "The backup's directory, or a server's zip. It is only read.")
    private Path source = Path.of("");

    RestoreCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        if (Files.isRegularFile(source)) {
            restoreZip(store.directory());
        } else {
            StoreTools.restore(source, store.directory());
        }
        streams.note("Verified " + source + " and restored it into " + store.directory());
        return 0;
    }

    private void restoreZip(Path target) throws IOException {
        long bytes;
        // Only the directory at a zip's end shows that it is whole.
        try (ZipFile zip = new ZipFile(source.toFile())) {
            bytes = zip.stream().mapToLong(ZipEntry::getSize).sum();
        } catch (ZipException e) {
            throw damaged(e);
        }
        Path scratch = scratchFor(target);
        if (bytes > Files.getFileStore(scratch).getUsableSpace()) {
            throw new CommandException(
                    Exit.STORE,
                    source + " unpacks to " + Summaries.size(bytes) + ", and " + scratch + " has less room");
        }
        try (UnpackedZip backup = new UnpackedZip(scratch, this::damaged);
                InputStream zip = new BufferedInputStream(Files.newInputStream(source))) {
            backup.unpack(zip);
            try {
                StoreTools.restore(backup.folder(), target);
            } catch (StoreException e) {
                CommandException failure = Failures.explain(e, Exit.UNEXPECTED);
                String message = String.valueOf(failure.getMessage());
                throw new CommandException(
                        failure.exit(), message.replace(backup.folder().toString(), source.toString()), e);
            }
        }
    }

    /** Above the target if that can be written, since the temporary folder is often small. */
    private static Path scratchFor(Path target) {
        Path above = target.toAbsolutePath().normalize().getParent();
        while (above != null && !Files.exists(above)) {
            above = above.getParent();
        }
        return above != null && Files.isWritable(above) ? above : Path.of(System.getProperty("java.io.tmpdir"));
    }

    private CommandException damaged(IOException cause) {
        return new CommandException(
                Exit.DAMAGED, source + " is not a whole zip of a backup: " + cause.getMessage(), cause);
    }
}
