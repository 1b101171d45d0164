package dev.catena.cli;

import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.server.internal.ServerNote;
import dev.catena.storage.StoreInUseException;
import java.nio.file.Path;
import org.apache.commons.lang3.exception.ExceptionUtils;
import picocli.CommandLine.ParseResult;

/** Tells a user whose store is held by a server where that server is. */
final class ServedStore {
    private ServedStore() {}

    /** The failure as it was, unless that is what happened. */
    static Throwable point(Throwable failure, ParseResult parsed) {
        ParseResult command = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        if (ExceptionUtils.indexOfType(failure, StoreInUseException.class) < 0 || !command.hasMatchedOption("--db")) {
            return failure;
        }
        Path directory = command.matchedOption("--db").getValue();
        return ServerNote.read(directory)
                .<Throwable>map(address -> new CommandException(
                        Exit.UNAVAILABLE,
                        directory + " is in use by the server at " + address.url() + ". "
                                + (command.commandSpec().findOption("--url") != null
                                        ? "Give " + options(address) + " in place of --db"
                                        : "Stop that server first"),
                        failure))
                .orElse(failure);
    }

    /** As a shell reads them. */
    static String options(ServerNote.Address address) {
        String graph = address.graph();
        if (graph == null) {
            return "--url " + address.url();
        }
        String word = graph.matches("\\w[\\w.-]*") ? " " + graph : "='" + graph.replace("'", "'\\''") + "'";
        return "--url " + address.url() + " --graph" + word;
    }
}
