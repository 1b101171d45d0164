package dev.catena.cli;

import java.io.Console;

/** Passwords come from the environment or the keyboard, and never from arguments, which other users can list. */
final class Passwords {
    static final String VARIABLE = "CATENA_PASSWORD";

    private Passwords() {}

    static String from(String variable, String prompt) {
        String given = System.getenv(variable);
        return given != null ? given : typed(prompt, "Give the password in " + variable);
    }

    static String typed(String prompt, String otherwise) {
        Console terminal = System.console();
        char[] typed = terminal == null ? null : terminal.readPassword("%s: ", prompt);
        if (typed == null) {
            throw new CommandException(Exit.USAGE, otherwise);
        }
        return new String(typed);
    }
}
