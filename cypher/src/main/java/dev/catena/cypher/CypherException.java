package dev.catena.cypher;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A Cypher statement is wrong, or failed on the values that it met. Types, phases and details are named as in the
 * openCypher TCK. The message shows the place in the statement, where that is known.
 */
public final class CypherException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The kind of fault. */
    public enum Type {
        SYNTAX_ERROR,
        SEMANTIC_ERROR,
        TYPE_ERROR,
        ARGUMENT_ERROR,
        ARITHMETIC_ERROR,
        PARAMETER_MISSING,
        CONSTRAINT_VERIFICATION_FAILED,
        ENTITY_NOT_FOUND,
        PROCEDURE_ERROR,
        /** A time-out or a memory budget stopped it. */
        LIMIT_EXCEEDED,
        /** It is sound, but this caller may not run it, or not in this transaction. */
        REFUSED
    }

    /** When the fault was found. At compile time nothing has been read or written yet. */
    public enum Phase {
        COMPILE_TIME,
        RUNTIME
    }

    /**
     * A place in a statement. Lines and columns count from 1.
     *
     * @param caretText two lines: the text around the place, and a caret under it
     */
    public record Position(int line, int column, String caretText) implements java.io.Serializable {}

    private final Type type;
    private final Phase phase;
    private final String detail;
    private final String reason;
    private final @Nullable Position position;

    public CypherException(Type type, Phase phase, String detail, String reason) {
        this(type, phase, detail, reason, null);
    }

    /** @param position null if it is not known */
    public CypherException(Type type, Phase phase, String detail, String reason, @Nullable Position position) {
        super(
                position == null
                        ? reason
                        : reason + " (line " + position.line + ", column " + position.column + ")\n"
                                + position.caretText);
        this.type = type;
        this.phase = phase;
        this.detail = detail;
        this.reason = reason;
        this.position = position;
    }

    public Type type() {
        return type;
    }

    public Phase phase() {
        return phase;
    }

    /** A stable name for the fault, such as {@code UndefinedVariable}. */
    public String detail() {
        return detail;
    }

    /** The message without the place. */
    public String reason() {
        return reason;
    }

    public Optional<Position> position() {
        return Optional.ofNullable(position);
    }
}
