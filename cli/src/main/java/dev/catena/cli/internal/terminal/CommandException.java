package dev.catena.cli.internal.terminal;

import org.jspecify.annotations.Nullable;

/** Ends the command with a message for the user and an exit code. */
public final class CommandException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Exit exit;

    public CommandException(Exit exit, String message) {
        this(exit, message, null);
    }

    public CommandException(Exit exit, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.exit = exit;
    }

    public Exit exit() {
        return exit;
    }
}
