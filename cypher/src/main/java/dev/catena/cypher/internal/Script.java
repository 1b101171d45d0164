package dev.catena.cypher.internal;

import java.util.ArrayList;
import java.util.List;

/** Splits text at the semicolons that stand outside strings, quoted names and comments. */
public final class Script {
    /** One statement, with the line and column, from 1, at which it starts in its script. */
    public record Statement(String text, int line, int column) {
        /** The text after enough blank lines and spaces to put a mistake at its place in the script. */
        public String textInPlace() {
            return "\n".repeat(line - 1) + " ".repeat(column - 1) + text;
        }
    }

    private final String text;
    private int offset;
    private int line = 1;
    private int lineStart;

    private Script(String text) {
        this.text = text;
    }

    /** The statements, without their semicolons. Those of only blanks and comments are left out. */
    public static List<Statement> split(String text) {
        Script script = new Script(text);
        List<Statement> statements = new ArrayList<>();
        while (script.skipToStatement()) {
            statements.add(script.statement());
        }
        return statements;
    }

    private boolean skipToStatement() {
        while (offset < text.length()) {
            char next = text.charAt(offset);
            if (Character.isWhitespace(next) || Character.isSpaceChar(next) || next == ';' || next == '\uFEFF') {
                moveTo(offset + 1);
            } else if (!skipComment()) {
                return true;
            }
        }
        return false;
    }

    private Statement statement() {
        int start = offset;
        int firstLine = line;
        int column = offset - lineStart + 1;
        while (offset < text.length() && text.charAt(offset) != ';') {
            char next = text.charAt(offset);
            if (next == '\'' || next == '"' || next == '`') {
                skipQuoted(next);
            } else if (!skipComment()) {
                moveTo(offset + 1);
            }
        }
        return new Statement(text.substring(start, offset).stripTrailing(), firstLine, column);
    }

    private void skipQuoted(char quote) {
        int end = offset + 1;
        while (end < text.length() && text.charAt(end) != quote) {
            end += text.charAt(end) == '\\' && quote != '`' ? 2 : 1;
        }
        moveTo(Math.min(end + 1, text.length()));
    }

    /** A comment that never ends is not skipped, so that the parser reports it. */
    private boolean skipComment() {
        if (text.startsWith("//", offset)) {
            while (offset < text.length() && text.charAt(offset) != '\n' && text.charAt(offset) != '\r') {
                offset++;
            }
            return true;
        }
        int end = text.startsWith("/*", offset) ? text.indexOf("*/", offset + 2) : -1;
        if (end >= 0) {
            moveTo(end + 2);
        }
        return end >= 0;
    }

    private void moveTo(int target) {
        for (; offset < target; offset++) {
            if (text.charAt(offset) == '\n') {
                line++;
                lineStart = offset + 1;
            }
        }
    }
}
