package dev.catena.cli;

import dev.catena.cli.internal.terminal.Streams;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Print the completion script for bash and zsh.", footer = "  source <(catena completion)")
final class CompletionCommand implements Callable<Integer> {
    private enum Shell {
        BASH,
        ZSH
    }

    private final Streams streams;

    @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash or zsh; one script serves both.")
    @SuppressWarnings("UnusedVariable") // Named out of habit, and checked so that another shell is refused.
    private Shell shell = Shell.BASH;

    CompletionCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        streams.print(AutoComplete.bash("catena", Main.wholeCommandLine(streams)));
        return 0;
    }
}
