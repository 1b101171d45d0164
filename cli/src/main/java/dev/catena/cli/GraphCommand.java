package dev.catena.cli;

import dev.catena.cli.internal.remote.RemoteServer;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Failures;
import dev.catena.cli.internal.terminal.StopSignal;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.cli.internal.terminal.ValueText;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Create, drop or list the graphs of a running server.",
            "Where it has users, creating and dropping need the role admin. Dropping deletes the graph's store."
        },
        footer = {
            "  catena graph create hotels --url http://localhost:8182",
            "  catena graph drop hotels --url http://localhost:8182 --user ada",
            "  catena graph list --url http://localhost:8182"
        })
final class GraphCommand implements Callable<Integer> {
    private enum Action {
        CREATE,
        DROP,
        LIST
    }

    private final Streams streams;

    @Parameters(index = "0", paramLabel = "ACTION", description = "create, drop or list.")
    private Action action = Action.LIST;

    @Parameters(index = "1", arity = "0..1", paramLabel = "NAME", description = "The graph.")
    private String name = "";

    @Mixin
    private ServerArguments server = new ServerArguments();

    GraphCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        server.requireServerAlone();
        if (name.isEmpty() != (action == Action.LIST)) {
            throw new CommandException(Exit.USAGE, name.isEmpty() ? "Name the graph" : "list takes no name");
        }
        RemoteServer remote = server.connect();
        if (action == Action.LIST) {
            for (String graph : remote.catalog().graphs()) {
                streams.print(ValueText.printable(graph) + "\n");
            }
            return 0;
        }
        StopSignal.standDown(() -> true);
        Map<?, ?> answer;
        try {
            answer = remote.call(action == Action.CREATE ? "PUT" : "DELETE", RemoteServer.pathOf(name), new byte[0]);
        } catch (CommandException e) {
            if (e.getCause() instanceof RemoteServer.LostAnswerException) {
                throw new CommandException(Exit.UNKNOWN_OUTCOME, e.getMessage() + "\n" + Failures.MAY_BE_STORED, e);
            }
            throw e.exit() == Exit.QUERY ? new CommandException(Exit.STORE, String.valueOf(e.getMessage()), e) : e;
        }
        streams.note(
                action == Action.CREATE
                        ? "Created the graph '" + answer.get("created") + "'"
                        : "Dropped the graph '" + answer.get("dropped") + "'");
        return 0;
    }
}
