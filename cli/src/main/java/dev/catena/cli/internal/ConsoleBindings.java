package dev.catena.cli.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Hands objects to the console's start-up script, which can reach nothing but what is static and public. */
public final class ConsoleBindings {
    private static final Map<String, Object> VALUES = new HashMap<>();

    private ConsoleBindings() {}

    /** For the script. */
    public static Object take(String name) {
        return Objects.requireNonNull(VALUES.remove(name));
    }

    /** The line of script that gives a variable this value. */
    public static String bind(String name, Object value) {
        VALUES.put(name, value);
        return name + " = " + ConsoleBindings.class.getName() + ".take('" + name + "')";
    }
}
