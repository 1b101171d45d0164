package dev.catena.cli;

import dev.catena.cli.internal.print.Summaries;
import dev.catena.cli.internal.remote.UnpackedZip;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Failures;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.storage.RestorePoint;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreTools;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Verify a backup, and make a store of it in a new or empty directory.",
        footer = {
            "  catena restore --db flights backups/flights-monday",
            "  catena restore --db flights --until 2027-01-04T09:30:00Z backups/flights",
            "  catena restore --db flights --until 4711 backups/flights"
        })
final class RestoreCommand implements Callable<Integer> {
    private final Streams streams;

    @Mixin
    private StoreArguments store = new StoreArguments();

    @Option(
            names = "--until",
            paramLabel = "TIME|COMMIT",
            description = "Leave out later commits. The time is ISO 8601, and local unless it has an offset.")
    private @Nullable String until;

    @Parameters(paramLabel = "SOURCE", description = "The backup's directory, or a server's zip. It is only read.")
    private Path source = Path.of("");

    RestoreCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        BiFunction<Path, Path, RestorePoint> restorer = until == null ? StoreTools::restore : restorerUntil(until);
        RestorePoint last = Files.isRegularFile(source)
                ? restoreZip(restorer, store.directory())
                : restorer.apply(source, store.directory());
        streams.note("Verified " + source + " and restored it into " + store.directory());
        streams.note("It ends with commit " + last.commit()
                + (last.time().equals(Instant.EPOCH) ? "" : ", made at " + last.time()));
        return 0;
    }

    private static BiFunction<Path, Path, RestorePoint> restorerUntil(String point) {
        if (point.matches("\\d{1,18}")) {
            return (backup, target) -> StoreTools.restore(backup, target, Long.parseLong(point));
        }
        try {
            TemporalAccessor parsed =
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(point, ZonedDateTime::from, LocalDateTime::from);
            Instant time =
                    Instant.from(parsed instanceof LocalDateTime local ? local.atZone(ZoneId.systemDefault()) : parsed);
            return (backup, target) -> StoreTools.restore(backup, target, time);
        } catch (DateTimeParseException e) {
            throw new CommandException(
                    Exit.USAGE,
                    "--until must be a commit's number or a time such as 2027-01-04T09:30:00Z, not '" + point + "'",
                    e);
        }
    }

    private RestorePoint restoreZip(BiFunction<Path, Path, RestorePoint> restorer, Path target) throws IOException {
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
                return restorer.apply(backup.folder(), target);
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
