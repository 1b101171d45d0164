package dev.catena.server.internal.workbench;

import dev.catena.server.internal.http.Json;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import java.util.Arrays;
import java.util.Objects;

/** The members of a question, checked as they are read. */
record Fields(Json body) {
    <T> T required(String name, Class<T> type, String expected) {
        T value = body.optional(name, type, expected);
        if (value == null) {
            throw wrong(name, expected);
        }
        return value;
    }

    String text(String name) {
        return required(name, String.class, "a string");
    }

    int limit(int most) {
        long limit = Objects.requireNonNullElse(body.optional("limit", Long.class, "a whole number"), (long) most);
        if (limit < 1 || limit > most) {
            throw wrong("limit", "from 1 to " + most);
        }
        return (int) limit;
    }

    <E extends Enum<E>> E choice(String name, E[] choices) {
        String given = body.text(name, choices[0].name());
        return Arrays.stream(choices)
                .filter(choice -> choice.name().equalsIgnoreCase(given))
                .findFirst()
                .orElseThrow(() -> wrong(name, "one of " + Arrays.toString(choices)));
    }

    static Problem wrong(String name, String expected) {
        return new Problem(ProblemKind.BAD_REQUEST, "\"" + name + "\" must be " + expected);
    }
}
