package dev.catena.cypher;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A Cypher statement is wrong, or failed on the values that it met. Types, phases and details are named as in the
 * openCypher TCK. The message shows the place in the statement, where that is known.
 */
public final class CypherException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** How much of a long line is shown on either side of the caret. */
    private static final int CONTEXT_CHARACTERS = 60;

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

    private CypherException(Type type, Phase phase, String detail, String reason, @Nullable Position position) {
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

    /** This failure at an offset in a statement. One that already has a place keeps it. */
    public CypherException at(String statement, int offset) {
        return position != null ? this : with(locate(statement, Math.max(0, Math.min(offset, statement.length()))));
    }

    /** This failure with its place counted in a script, in which the statement starts at the given line and column. */
    public CypherException inScript(int line, int column) {
        if (position == null) {
            return this;
        }
        int shift = position.line == 1 ? column - 1 : 0;
        return with(new Position(position.line + line - 1, position.column + shift, position.caretText));
    }

    private CypherException with(Position place) {
        CypherException placed = new CypherException(type, phase, detail, reason, place);
        placed.setStackTrace(getStackTrace());
        return getCause() == null ? placed : (CypherException) placed.initCause(getCause());
    }

    private static Position locate(String statement, int offset) {
        int lineStart = statement.lastIndexOf('\n', offset - 1) + 1;
        int lineBreak = statement.indexOf('\n', offset);
        int lineEnd = lineBreak < 0 ? statement.length() : lineBreak;
        int line = 1
                + (int) statement
                        .chars()
                        .limit(lineStart)
                        .filter(next -> next == '\n')
                        .count();
        int from = Math.max(lineStart, offset - CONTEXT_CHARACTERS);
        int to = Math.min(lineEnd, offset + CONTEXT_CHARACTERS);
        String before = (from > lineStart ? "..." : "") + statement.substring(from, offset);
        String shown = before + statement.substring(offset, to) + (to < lineEnd ? "..." : "");
        // Tabs would misplace the caret, and other control characters would act on a terminal.
        String plain = shown.replaceAll("\\p{Cc}", " ").stripTrailing();
        String caret = " ".repeat(before.codePointCount(0, before.length())) + "^";
        return new Position(line, statement.codePointCount(lineStart, offset) + 1, plain + "\n" + caret);
    }
}
