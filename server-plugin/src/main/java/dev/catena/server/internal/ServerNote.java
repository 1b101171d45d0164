package dev.catena.server.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A file in a served store's directory with the server's URL and process and the graph's name, for whoever finds the store in use. */
public final class ServerNote {
    private static final String NAME = "server.url";

    private ServerNote() {}

    /** @param graph null if the server has no other */
    public record Address(String url, @Nullable String graph) {}

    /** Where the running server that holds a store serves it. */
    public static Optional<Address> read(Path directory) {

        try {
            List<String> lines = Files.readAllLines(directory.resolve(NAME));
            // A server that was killed leaves its note behind.
            return lines.size() >= 2
                    ? ProcessHandle.of(Long.parseLong(lines.get(1)))
                            .map(alive -> new Address(lines.get(0), lines.size() > 2 ? lines.get(2) : null))
                    : Optional.empty();

        } catch (IOException | NumberFormatException none) {
            return Optional.empty();
        }
    }

    public static void write(Path directory, Address address) {
        String pid = String.valueOf(ProcessHandle.current().pid());
        try {
            Files.write(
                    directory.resolve(NAME),
                    Stream.of(address.url(), pid, address.graph())
                            .filter(Objects::nonNull)
                            .toList());

        } catch (IOException e) {
            LoggerFactory.getLogger(ServerNote.class).warn("Cannot leave the server's URL in {}: {}", directory, e);
        }
    }

    public static void remove(Path directory) {
        // A note that stays names a process that has gone, and so does no harm.
        directory.resolve(NAME).toFile().delete();
    }
}
