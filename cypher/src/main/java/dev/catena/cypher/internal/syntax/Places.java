package dev.catena.cypher.internal.syntax;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.CypherException.Position;

/** Gives a failure its line and column. */
public final class Places {
    /** How much of a long line is shown on either side of the caret. */
    private static final int CONTEXT_CHARACTERS = 60;

    private Places() {}

    /** A failure at an offset in a statement. One that already has a place keeps it. */
    public static CypherException at(CypherException failure, String statement, int offset) {
        return failure.position().isPresent()
                ? failure
                : with(failure, locate(statement, Math.max(0, Math.min(offset, statement.length()))));
    }

    /** A failure with its place counted in a script, in which the statement starts at the given line and column. */
    public static CypherException inScript(CypherException failure, int line, int column) {
        Position position = failure.position().orElse(null);
        if (position == null) {
            return failure;
        }
        int shift = position.line() == 1 ? column - 1 : 0;
        return with(failure, new Position(position.line() + line - 1, position.column() + shift, position.caretText()));
    }

    private static CypherException with(CypherException failure, Position place) {
        CypherException placed =
                new CypherException(failure.type(), failure.phase(), failure.detail(), failure.reason(), place);
        placed.setStackTrace(failure.getStackTrace());
        return failure.getCause() == null ? placed : (CypherException) placed.initCause(failure.getCause());
    }

    public static Position locate(String statement, int offset) {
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
