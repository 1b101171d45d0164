package dev.catena.benchmarks;

/** An engine disagrees with the plain arrays. */
public final class WrongAnswerException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public WrongAnswerException(String message) {
        super(message);
    }
}
