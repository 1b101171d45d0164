package dev.catena.server.internal.bolt;

import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;

/** A statement that commits as it goes was sent in an explicit transaction. */
final class NotAutomaticException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Frameworks look for its code and for "in an implicit transaction", and then send the statement again by itself. */
    NotAutomaticException() {
        super(
                "A statement that commits as it goes can run only in an implicit transaction. Send it with session.run()");
    }

    Problem asProblem() {
        return new Problem(ProblemKind.BAD_REQUEST, String.valueOf(getMessage()), this, 0, 0);
    }
}
