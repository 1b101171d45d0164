package dev.catena.cli;

import org.jspecify.annotations.Nullable;

/** Ends the command with a message for the user and an exit code. */
final class CommandException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Exit exit;

    CommandException(Exit exit, String message) {
        this(exit, message, null);
    }

    CommandException(Exit exit, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.exit = exit;
    }

    Exit exit() {
        return exit;
    }
}
