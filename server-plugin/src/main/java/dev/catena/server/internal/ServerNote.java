package dev.catena.server.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** A file in a served store's directory with the server's URL and process, for whoever finds the store in use. */
public final class ServerNote {
    private static final String NAME = "server.url";

    private ServerNote() {}

    /** The URL of the running server that holds a store. */
    public static Optional<String> read(Path directory) {
        try {
            List<String> lines = Files.readAllLines(directory.resolve(NAME));
            // A server that was killed leaves its note behind.
            return lines.size() == 2
                    ? ProcessHandle.of(Long.parseLong(lines.get(1))).map(alive -> lines.get(0))
                    : Optional.empty();
        } catch (IOException | NumberFormatException none) {
            return Optional.empty();
        }
    }

    static void write(Path directory, String url) {
        try {
            Files.write(
                    directory.resolve(NAME),
                    List.of(url, String.valueOf(ProcessHandle.current().pid())));
        } catch (IOException e) {
            LoggerFactory.getLogger(ServerNote.class).warn("Cannot leave the server's URL in {}: {}", directory, e);
        }
    }

    static void remove(Path directory) {
        // A note that stays names a process that has gone, and so does no harm.
        directory.resolve(NAME).toFile().delete();
    }
}
