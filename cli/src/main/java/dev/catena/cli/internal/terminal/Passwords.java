package dev.catena.cli.internal.terminal;

import java.io.Console;

/** Passwords come from the environment or the keyboard, and never from arguments, which other users can list. */
public final class Passwords {
    public static final String VARIABLE = "CATENA_PASSWORD";

    private Passwords() {}

    public static String from(String variable, String prompt) {
        String given = System.getenv(variable);
        return given != null ? given : typed(prompt, "Give the password in " + variable);
    }

    public static String typed(String prompt, String otherwise) {
        Console terminal = System.console();
        char[] typed = terminal == null ? null : terminal.readPassword("%s: ", prompt);
        if (typed == null) {
            throw new CommandException(Exit.USAGE, otherwise);
        }
        return new String(typed);
    }
}
