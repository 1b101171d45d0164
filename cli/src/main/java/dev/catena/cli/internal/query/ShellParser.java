package dev.catena.cli.internal.query;

import dev.catena.cypher.internal.Script;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells the line editor whether an entry is whole, and which word the cursor is in. */
final class ShellParser implements Parser {
    private static final Pattern COMMAND = Pattern.compile("(?is)\\s*(:.*|(exit|quit|help)\\s*;?\\s*)");
    private static final Pattern TEXT_OR_COMMENT =
            Pattern.compile("'(?:\\\\.|[^'\\\\]++)*+'|\"(?:\\\\.|[^\"\\\\]++)*+\"|//.*");
    private static final String PROBE = "end";

    /** @param word the part of a name that stands before the cursor */
    private record Line(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }
    }

    static boolean isCommand(String entry) {
        return COMMAND.matcher(entry).matches();
    }

    /** Gremlin without its strings and comments. A quote that is left was never closed. */
    static String withoutText(String gremlin) {
        return TEXT_OR_COMMENT.matcher(gremlin).replaceAll("");
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        if (context == ParseContext.ACCEPT_LINE && !isCommand(line) && !isWhole(line)) {
            throw new EOFError(-1, -1, "The statement goes on");
        }
        int start = cursor;
        while (start > 0 && (Character.isLetterOrDigit(line.charAt(start - 1)) || line.charAt(start - 1) == '_')) {
            start--;
        }
        return new Line(line, cursor, line.substring(start, cursor));
    }

    @Override
    public boolean isEscapeChar(char character) {
        return false;
    }

    /** Many a Cypher statement is sound before its last clause, so only a semicolon ends one. */
    private static boolean isWhole(String entry) {
        List<Script.Statement> statements = Script.split(entry + "\n" + PROBE);
        String last = statements.isEmpty()
                ? ""
                : statements.get(statements.size() - 1).text();
        if (last.equals(PROBE)) {
            return true;
        } else if (!GremlinText.isGremlin(last)) {
            return false;
        }
        String code =
                withoutText(last.substring(0, last.length() - PROBE.length())).strip();
        return !code.endsWith(".")
                && StringUtils.containsNone(code, '\'', '"')
                && count(code, "([{") <= count(code, ")]}");
    }

    private static long count(String text, String brackets) {
        return text.chars()
                .filter(character -> brackets.indexOf(character) >= 0)
                .count();
    }
}
