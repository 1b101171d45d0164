package dev.catena.cli.internal.load;

import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options of neo4j-admin that change nothing here, so that its command lines run as they are. */
@SuppressWarnings("UnusedVariable") // They are only accepted.
public final class AdminArguments {
    @Option(
            names = {"--auto-skip-subsequent-headers", "--strict", "--verbose"},
            arity = "0..1",
            hidden = true)
    private boolean[] switches = {};

    @Option(
            names = {
                "--high-parallel-io",
                "--input-type",
                "--max-off-heap-memory",
                "--multiline-fields",
                "--multiline-fields-format",
                "--read-buffer-size",
                "--threads"
            },
            hidden = true)
    private List<String> tuning = new ArrayList<>();

    @Option(names = "--overwrite-destination", arity = "0..1", hidden = true)
    private boolean overwrites;

    public void check(Object target, boolean exists) {
        if (overwrites && exists) {
            throw new CommandException(
                    Exit.USAGE,
                    "An import never deletes a store. Remove " + target
                            + " first, or leave out --overwrite-destination to add to it");
        }
    }
}
