package dev.catena.cypher.internal.run;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.CypherException.Type;
import dev.catena.cypher.internal.value.Errors;

/** The ways in which a sound statement is stopped. */
public final class Failures {
    private Failures() {}

    public static CypherException refused(String message) {
        return Errors.of(Type.REFUSED, "Refused", message);
    }

    public static CypherException limit(String detail, String message) {
        return Errors.of(Type.LIMIT_EXCEEDED, detail, message);
    }
}
